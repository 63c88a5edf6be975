import { runInNewContext } from 'node:vm';

/** Runs a CloudFront function's code on a viewer's request. */
export function runViewerRequest(code, uri, query = '') {
  const querystring = {};
  for (const [name, value = ''] of query.match(/[^?&]+/g)?.map((pair) => pair.split('=')) ?? []) {
    const first = querystring[name];
    querystring[name] = first
      ? { ...first, multiValue: [...(first.multiValue ?? [first]), { value }] }
      : { value };
  }
  const event = { request: { method: 'GET', uri, querystring, headers: {} } };
  return runInNewContext(`${code}\nhandler(event)`, { event });
}

const matches = (pattern, path) =>
  new RegExp(`^/?${pattern.replaceAll('.', '\\.').replaceAll('*', '.*')}$`).test(path);

/**
 * Stands in for the template's distribution: its behaviours, function, headers and error page.
 * It caches every answer until an invalidation, so a missed one shows as a stale page.
 */
export class LocalCloudFront {
  cache = new Map();

  constructor(template, s3Origin) {
    this.template = template;
    this.s3Origin = s3Origin;
    this.config = template.one('AWS::CloudFront::Distribution').properties.DistributionConfig;
  }

  async view({ url, headers }) {
    const behavior =
      this.config.CacheBehaviors.find(({ PathPattern }) => matches(PathPattern, url.pathname)) ??
      this.config.DefaultCacheBehavior;
    const { FunctionCode } = this.template.one(
      'AWS::CloudFront::Function',
      behavior.FunctionAssociations[0].FunctionARN,
    ).properties;
    const outcome = runViewerRequest(FunctionCode, url.pathname, url.search);
    if (outcome.statusCode) {
      return { status: outcome.statusCode, headers: { location: outcome.headers.location.value } };
    }

    let reply = await this.fromOrigin(outcome.uri);
    const error = this.config.CustomErrorResponses.find((e) => e.ErrorCode === reply.status);
    if (error) {
      reply = { ...(await this.fromOrigin(error.ResponsePagePath)), status: error.ResponseCode };
    }
    return { ...reply, headers: { ...reply.headers, ...this.addedHeaders(behavior, headers) } };
  }

  /** The CreateInvalidation call. */
  invalidate({ body }) {
    for (const [, pattern] of String(body).matchAll(/<Path>(.*?)<\/Path>/g)) {
      for (const path of this.cache.keys()) if (matches(pattern, path)) this.cache.delete(path);
    }
    return { status: 201, body: '<Invalidation><Id>I1</Id></Invalidation>' };
  }

  async fromOrigin(path) {
    if (!this.cache.has(path)) {
      const [{ DomainName, OriginPath = '' }] = this.config.Origins;
      const bucket = DomainName.split('.')[0];
      const response = await fetch(`${this.s3Origin}/${bucket}${OriginPath}${path}`);
      const kept = ['content-type', 'cache-control', 'etag'];
      this.cache.set(path, {
        status: response.status,
        headers: Object.fromEntries([...response.headers].filter(([name]) => kept.includes(name))),
        body: await response.bytes(),
      });
    }
    return this.cache.get(path);
  }

  addedHeaders({ ResponseHeadersPolicyId }, { origin }) {
    const { SecurityHeadersConfig: security, CorsConfig: cors } = this.template.one(
      'AWS::CloudFront::ResponseHeadersPolicy',
      ResponseHeadersPolicyId,
    ).properties.ResponseHeadersPolicyConfig;
    return {
      'content-security-policy': security.ContentSecurityPolicy.ContentSecurityPolicy,
      'referrer-policy': security.ReferrerPolicy.ReferrerPolicy,
      'x-frame-options': security.FrameOptions.FrameOption,
      ...(security.ContentTypeOptions && { 'x-content-type-options': 'nosniff' }),
      ...(cors &&
        origin && { 'access-control-allow-origin': cors.AccessControlAllowOrigins.Items[0] }),
    };
  }
}
