// Stands in for write-excel-file's own zip step. That starts a `blob:` worker for a part of over
// 160 KB, which the security policy blocks, and then waits for it for ever.
import { zipSync } from 'fflate';

export default function zipToArrayBuffer(files: Record<string, Uint8Array>): Promise<ArrayBuffer> {
  return Promise.resolve(zipSync(files).buffer);
}
