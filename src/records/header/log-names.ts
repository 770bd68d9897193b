// The field names of access logs, which have no header line.

const COMBINED = "host ident user time request status size referer userAgent";
const CLASSIC_BALANCER =
  "time elb client backend requestProcessingTime backendProcessingTime responseProcessingTime elbStatus " +
  "backendStatus receivedBytes sentBytes request userAgent sslCipher sslProtocol";
const APPLICATION_BALANCER_END =
  "targetGroupArn traceId domainName chosenCertArn matchedRulePriority requestCreationTime actionsExecuted " +
  "redirectUrl errorReason targetList targetStatusList classification classificationReason connTraceId";
const APPLICATION_BALANCER_NEWER = "transformedHost transformedUri requestTransformStatus";
const NETWORK_BALANCER =
  "type version time elb listener client destination connectionTime tlsHandshakeTime receivedBytes sentBytes " +
  "incomingTlsAlert chosenCertArn chosenCertSerial tlsCipher tlsProtocolVersion tlsNamedGroup domainName " +
  "alpnFeProtocol alpnBeProtocol alpnClientPreferenceList tlsConnectionCreationTime";
const S3 =
  "bucketOwner bucket time remoteIp requester requestId operation key request status errorCode bytesSent objectSize " +
  "totalTime turnAroundTime referer userAgent versionId hostId signatureVersion cipherSuite authenticationType " +
  "hostHeader tlsVersion accessPointArn aclRequired";

const APACHE_TIME = /^\d\d?\/\w+\/\d{4}:/;
const ISO_TIME = /^\d{4}-\d\d-\d\dT/;
const ADDRESS_AND_PORT = /:\d+$/;

/** The names that a log with this first record is known to use, which may be more than it has. None if unknown. */
export function accessLogNames(fields: readonly string[]): string[] {
  const is = (pattern: RegExp, field: number): boolean => pattern.test(fields[field] ?? "");
  if (is(APACHE_TIME, 3)) return COMBINED.split(" ");
  if (is(APACHE_TIME, 4)) return `vhost ${COMBINED}`.split(" ");
  if (is(ISO_TIME, 0) && is(ADDRESS_AND_PORT, 2)) return CLASSIC_BALANCER.split(" ");
  if (!(is(ISO_TIME, 1) && is(ADDRESS_AND_PORT, 3))) return [];
  return `type ${CLASSIC_BALANCER.replaceAll("backend", "target")} ${APPLICATION_BALANCER_END}`.split(" ");
}

/** The names that follow `known`. A call that reads by position knows these columns as `columnN`. */
export function newerLogNames(fields: readonly string[], known: readonly string[]): string[] {
  if (known.length > 0) return known[0] === "type" ? APPLICATION_BALANCER_NEWER.split(" ") : [];
  if (fields[0] === "tls" && ISO_TIME.test(fields[2] ?? "")) return NETWORK_BALANCER.split(" ");
  return APACHE_TIME.test(fields[2] ?? "") && /^[A-Z\d]+[._]\w/.test(fields[6] ?? "") ? S3.split(" ") : [];
}

/** The names in W3C's `#Fields:` line or Zeek's `#fields`, or `undefined` for any other line. */
export function directiveNames(line: string): string[] | undefined {
  return /^#\s?Fields[:\t](.*)/i.exec(line)?.[1].match(/\S+/g) ?? undefined;
}
