// Generated logs: the same lines on every run.

function dice() {
  let seed = 1;
  const below = (bound: number): number => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
  const pick = (...choices: string[]): string => choices[below(choices.length)];
  const two = (bound: number): string => `${below(bound)}`.padStart(2, "0");
  return { below, pick, two };
}

function accessLogLines(): string[] {
  const { below, pick, two } = dice();
  const path = (): string =>
    `/${pick("blog", "images", "api/v2/orders", "static/js", "docs/guide")}/${below(1e6).toString(36)}${pick(".html", ".png", "?page=2", "")}`;
  return Array.from({ length: 20000 }, () => {
    const agent = pick(
      `Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${100 + below(30)}.0.0.0 Safari/537.36`,
      `Mozilla/5.0 (X11; Linux x86_64; rv:109.0) Gecko/20100101 Firefox/${100 + below(30)}.0`,
      "Mozilla/5.0 (iPhone; CPU iPhone OS 17_2 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Mobile/15E148",
      below(50) === 0 ? 'Reader/2 (7\\" panel)' : "curl/8.4.0",
    );
    return (
      `198.18.${below(256)}.${below(256)} - ${pick("-", "-", "-", "admin")} [17/May/2025:${two(24)}:${two(60)}:${two(60)} +0000] ` +
      `"${pick("GET", "GET", "GET", "POST")} ${path()} HTTP/1.1" ${pick("200", "200", "200", "304", "404")} ${below(90000)} ` +
      `"${pick("-", `https://example.com${path()}`)}" "${agent}"`
    );
  });
}

function messageFrom({ below, pick }: ReturnType<typeof dice>): string {
  return pick(
    `Accepted publickey for deploy from 198.18.${below(256)}.${below(256)} port ${1024 + below(60000)} ssh2`,
    `Started Session ${below(9000)} of user ${pick("root", "deploy", "backup")}.`,
    `request ${below(1e9).toString(16)} finished in ${below(900)} ms with status ${pick("200", "200", "404", "500")}`,
    `connection to db-${below(8)}.example.com:5432 was lost; retrying in ${below(30)} s (attempt ${below(5)} of 5)`,
  );
}

function syslogLines(): string[] {
  const random = dice();
  const { below, pick, two } = random;
  return Array.from({ length: 20000 }, () => {
    const time = `Mar ${`${1 + below(28)}`.padStart(2)} ${two(24)}:${two(60)}:${two(60)}`;
    const tag = below(8) === 0 ? "kernel" : `${pick("sshd", "systemd", "CRON", "postfix/smtpd")}[${1 + below(32000)}]`;
    return `${time} web${below(12)} ${tag}: ${messageFrom(random)}`;
  });
}

function serviceLogLines(): string[] {
  const random = dice();
  const { below, pick, two } = random;
  return Array.from({ length: 20000 }, () => {
    const time = `2025-03-04T${two(24)}:${two(60)}:${two(60)}.${100 + below(900)}Z`;
    const logger = `shop.${pick("orders.Checkout", "http.Server", "db.Pool", "auth.Sessions")}`;
    return `${time} [${pick("INFO", "INFO", "DEBUG", "WARN", "ERROR")}] worker-${below(16)} ${logger} - ${messageFrom(random)}`;
  });
}

export const LOGS: Record<string, () => string[]> = {
  "access-log": accessLogLines,
  syslog: syslogLines,
  "service-log": serviceLogLines,
};
