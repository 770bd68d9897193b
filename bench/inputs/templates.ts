// Templates in the manner of Helm charts, Hugo layouts and interactive stories. Names change from part to part.

const NOUNS = ["service", "ingress", "worker", "cache", "gateway", "metrics", "storage"];
const TRAITS = ["enabled", "labels", "port", "replicas", "image"];

function repeatParts(length: number, part: (noun: string, trait: string, count: number) => string): string {
  const parts: string[] = [];
  for (let count = 0, size = 0; size < length; count++) {
    parts.push(part(NOUNS[count % NOUNS.length], TRAITS[count % TRAITS.length], count));
    size += parts[count].length;
  }
  return parts.join("");
}

export function helmChart(length: number): string {
  return repeatParts(
    length,
    (noun, trait, count) => `{{/* The name of ${noun} ${count}, cut to fit a DNS label. */}}
{{- define "chart.${noun}${count}.name" -}}
{{- $name := default .Chart.Name .Values.${noun}.nameOverride -}}
{{- printf "%s-%s" .Release.Name $name | trunc 63 | trimSuffix "-" -}}
{{- end }}
{{- if and .Values.${noun}.enabled (not (empty .Values.${noun}.${trait})) }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "chart.${noun}${count}.name" . }}
  labels:
    app.kubernetes.io/component: ${noun}
    {{- range $key, $value := .Values.${noun}.labels }}
    {{ $key }}: {{ $value | quote }}
    {{- end }}
spec:
  replicas: {{ .Values.${noun}.replicas | default ${(count % 9) + 1} }}
  template:
    spec:
      containers:
        - name: ${noun}
          image: "{{ .Values.${noun}.image.repository }}:{{ .Values.${noun}.image.tag | default .Chart.AppVersion }}"
          ports:
            - containerPort: ${8000 + (count % 1000)}
              protocol: TCP
          {{- with .Values.${noun}.resources }}
          resources:
            {{- toYaml . | nindent 12 }}
          {{- end }}
{{- end }}
`,
  );
}

/** Nearly all actions, with little text between them. */
export function hugoLayout(length: number): string {
  return repeatParts(
    length,
    (noun, trait, count) => `{{ $pages := where .Site.RegularPages "Section" "${noun}" }}
<ul class="${noun}-${count}">
{{ range $i, $page := first ${(count % 20) + 1} $pages.ByDate.Reverse }}
  {{ if eq $i 0 }}<li class="first">{{ else if gt (len .Params.${trait}) 2 }}<li class="wide">{{ else }}<li>{{ end }}
  <a href="{{ .RelPermalink }}">{{ $page.Title | markdownify }}</a> · {{ .Date.Format "2006-01-02" }}
  {{ with (.Resources.ByType "image").GetMatch "*${noun}*" }}{{ partial "figure.html" (dict "image" . "lazy" true) }}{{ end }}
  </li>
{{ end }}
</ul>
`,
  );
}

export function story(length: number): string {
  return repeatParts(
    length,
    (noun, trait, count) => `You stand before the ${noun}, and its lamps {cycle}flicker{or}hum{or}go dark{end}.
{if .player.${trait} >= ${count % 50} and .${noun}.open ~} The door gives way, {.player.name | capitalize:}. {~elseIf .keys > 0}
A key might fit: you have {plural: "key" .keys}.{else}Nothing happens.{end}
{once}A voice counts the steps that remain: {(.steps - ${count % 7}) * 2 | words!}.{or}All is quiet.{end}
`,
  );
}
