import { Annotations, Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import { Certificate } from 'aws-cdk-lib/aws-certificatemanager';
import * as cloudfront from 'aws-cdk-lib/aws-cloudfront';
import { S3BucketOrigin } from 'aws-cdk-lib/aws-cloudfront-origins';
import { BlockPublicAccess, Bucket, BucketEncryption } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { join } from 'node:path';
import { CONTENT_SECURITY_POLICY } from '../functions/security-headers.ts';
import { acknowledge } from './acknowledge.ts';

const SECURITY_HEADERS: cloudfront.ResponseSecurityHeadersBehavior = {
  contentSecurityPolicy: { contentSecurityPolicy: CONTENT_SECURITY_POLICY, override: true },
  contentTypeOptions: { override: true },
  frameOptions: { frameOption: cloudfront.HeadersFrameOption.DENY, override: true },
  referrerPolicy: {
    referrerPolicy: cloudfront.HeadersReferrerPolicy.STRICT_ORIGIN_WHEN_CROSS_ORIGIN,
    override: true,
  },
  strictTransportSecurity: { accessControlMaxAge: Duration.days(365), override: true },
};

const READABLE_FROM_ANY_SITE: cloudfront.ResponseHeadersCorsBehavior = {
  accessControlAllowOrigins: ['*'],
  accessControlAllowMethods: ['GET', 'HEAD'],
  accessControlAllowHeaders: ['*'],
  accessControlAllowCredentials: false,
  originOverride: true,
};

export interface WebsiteProps {
  /** The site's own domain name. Without one, the site has CloudFront's. */
  readonly domain?: string;
  /** The ARN of a certificate for `domain`, in us-east-1. */
  readonly certificate?: string;
  /** Where readers may send a better design: an email or a web address. */
  readonly contact?: string;
}

/** A private bucket of pages, and the CloudFront distribution that alone may read it. */
export class Website extends Construct {
  readonly bucket: Bucket;
  readonly distribution: cloudfront.Distribution;
  /** The home page's address. */
  readonly url: string;
  readonly contact?: string;

  constructor(scope: Construct, id: string, { domain, certificate, contact }: WebsiteProps) {
    super(scope, id);
    this.contact = contact;

    // Every page can be rendered again from the catalog, so this bucket goes with the stack.
    this.bucket = new Bucket(this, 'Bucket', {
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      encryption: BucketEncryption.S3_MANAGED,
      enforceSSL: true,
      removalPolicy: RemovalPolicy.DESTROY,
      autoDeleteObjects: true,
    });

    const pages = this.pageBehavior();
    const data: cloudfront.BehaviorOptions = {
      ...pages,
      responseHeadersPolicy: new cloudfront.ResponseHeadersPolicy(this, 'DataHeaders', {
        responseHeadersPolicyName: this.accountWideName('DataHeaders'),
        securityHeadersBehavior: SECURITY_HEADERS,
        corsBehavior: READABLE_FROM_ANY_SITE,
      }),
    };
    this.distribution = new cloudfront.Distribution(this, 'Distribution', {
      comment: 'Exact designs',
      defaultBehavior: pages,
      additionalBehaviors: { '*.json': data, '*.csv': data },
      defaultRootObject: 'index.html',
      errorResponses: [{ httpStatus: 404, responseHttpStatus: 404, responsePagePath: '/404.html' }],
      httpVersion: cloudfront.HttpVersion.HTTP2_AND_3,
      ...(domain &&
        certificate && {
          domainNames: [domain],
          certificate: Certificate.fromCertificateArn(this, 'Certificate', certificate),
          minimumProtocolVersion: cloudfront.SecurityPolicyProtocol.TLS_V1_2_2021,
        }),
    });
    // Named in place: the origin makes its own, and another would have another logical id.
    for (const child of this.distribution.node.findAll()) {
      if (child instanceof cloudfront.CfnOriginAccessControl) {
        child.addPropertyOverride('OriginAccessControlConfig.Name', this.accountWideName('Origin'));
      }
    }
    this.url = `https://${domain ?? this.distribution.distributionDomainName}/`;

    Annotations.of(this.distribution).acknowledgeWarning(
      '@aws-cdk/aws-cloudfront-origins:listBucketSecurityRisk',
      'A request for the root gets index.html, so no visitor can list the bucket.',
    );
    acknowledge(this.bucket, {
      S1: 'It holds only the public site, which only CloudFront and the publishing functions read.',
    });
    acknowledge(this.distribution, {
      CFR1: 'The catalog is meant for readers in every country.',
      CFR2: 'The site is static files, with no form, login or server code for a firewall to guard.',
      CFR3: 'The site keeps no record of its visitors.',
      ...(!domain && {
        CFR4: "The least TLS version cannot be set on CloudFront's own certificate. With a domain it is 1.2.",
      }),
    });
  }

  /** CloudFront has no regions, so its names must differ between an account's stacks in all of them. */
  private accountWideName(part: string): string {
    const { stackName, region } = Stack.of(this);
    return `${stackName}-${region}-${part}`;
  }

  private pageBehavior(): cloudfront.BehaviorOptions {
    const folderUrls = new cloudfront.Function(this, 'FolderUrls', {
      runtime: cloudfront.FunctionRuntime.JS_2_0,
      code: cloudfront.FunctionCode.fromFile({
        filePath: join(import.meta.dirname, 'folder-urls.js'),
      }),
    });
    return {
      // S3 answers 403 for a missing file unless the reader may list the bucket.
      origin: S3BucketOrigin.withOriginAccessControl(this.bucket, {
        originAccessLevels: [cloudfront.AccessLevel.READ, cloudfront.AccessLevel.LIST],
      }),
      viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
      // Obeys the Cache-Control that publish gives each file, and caches gzip and Brotli copies.
      cachePolicy: cloudfront.CachePolicy.CACHING_OPTIMIZED,
      compress: true,
      responseHeadersPolicy: new cloudfront.ResponseHeadersPolicy(this, 'PageHeaders', {
        responseHeadersPolicyName: this.accountWideName('PageHeaders'),
        securityHeadersBehavior: SECURITY_HEADERS,
      }),
      functionAssociations: [
        { function: folderUrls, eventType: cloudfront.FunctionEventType.VIEWER_REQUEST },
      ],
    };
  }
}
