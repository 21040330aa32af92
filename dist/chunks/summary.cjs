let node_buffer=require("node:buffer");const require_yaml=require("./yaml.cjs"),require_cli=require("../cli.cjs");var summary_html_default=`
<table>
<tr><th>Key</th><th>Value</th><th>Origin</th></tr>
{{#each rows}}
<tr><td><code>{{name}}</code></td><td><code>{{value}}</code></td><td>{{origin}}</td></tr>
{{/each}}
</table>

{{#if leftOut}}
{{leftOut}} more keys are left out, to keep the summary under the runner's limit of 1 MiB.

{{/if}}
`;function cell(text){return text.length>2e3?`<i>${text.length} characters</i>`:text.replaceAll(`&`,`&amp;`).replaceAll(`<`,`&lt;`).replaceAll(`>`,`&gt;`).replace(/\r\n?|\n/g,`<br>`)}exports.summaryText=function(entries,secrets){let rows=[],bytes=0;for(let entry of entries){let[name,value,origin]=[secrets.redact(entry.name),require_cli.t(entry,secrets),secrets.redact(require_yaml.A(entry.value))].map(cell);if((bytes+=80+node_buffer.Buffer.byteLength(`${name}${value}${origin}`))>9e5)break;rows.push({name,value,origin})}return require_cli.n(summary_html_default,{rows,leftOut:entries.length-rows.length})};