export const DEFAULT_STORE = './store';
export const DEFAULT_PORT = 8080;
export const DEFAULT_PROOF_SECONDS = 60;
