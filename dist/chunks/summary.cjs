"use strict";let node_buffer=require("node:buffer");const require_number=require("./number.cjs"),require_cli=require("../cli.cjs");var summary_html_default=`
<table>
<tr><th>Key</th><th>Value</th><th>Origin</th></tr>
{{#each rows}}
<tr><td><code>{{name}}</code></td><td><code>{{value}}</code></td><td>{{origin}}</td></tr>
{{/each}}
</table>

{{#each matrices}}
<table>
<caption><code>{{name}}</code></caption>
<tr>{{#each keys}}<th>{{this}}</th>{{/each}}</tr>
{{#each jobs}}
<tr>{{#each this}}<td><code>{{this}}</code></td>{{/each}}</tr>
{{/each}}
</table>

{{/each}}
{{#if leftOut}}
{{leftOut}} more keys are left out, to keep the summary under the runner's limit of 1 MiB.

{{/if}}
`,MOST_BYTES=9e5,ROW_MARKUP_BYTES=80,CELL_MARKUP_BYTES=32,LONGEST_CELL=2e3,XML_ESCAPES={"<":`&lt;`,">":`&gt;`,'"':`&quot;`,"'":`&apos;`,"&":`&amp;`};function cell(text){let isMarkup=/[<&]/.test(text);return text.length>LONGEST_CELL||isMarkup&&require_cli.a(text)?`<i>${text.length} characters</i>`:(isMarkup?text.replace(/[<>"'&]/g,character=>XML_ESCAPES[character]):text).replace(/\r\n?|\n/g,`<br>`)}exports.summaryText=function(entries,secrets){let rows=[],matrices=[],bytes=0;for(let entry of entries){let[name,text,origin]=[require_cli.o(entry,secrets),require_cli.c(entry,secrets),secrets.redact(require_number.Ft(entry.value))].map(cell),table=require_cli.s(entry,secrets)?.map(row=>row.map(cell)),tableBytes=table?.flat().reduce((sum,text)=>sum+CELL_MARKUP_BYTES+node_buffer.Buffer.byteLength(text),0)??0,showsTable=table!==void 0&&bytes+tableBytes<MOST_BYTES,value=showsTable?`<i>the jobs below</i>`:text;if((bytes+=ROW_MARKUP_BYTES+node_buffer.Buffer.byteLength(`${name}${value}${origin}`))>MOST_BYTES)break;rows.push({name,value,origin}),showsTable&&(bytes+=ROW_MARKUP_BYTES+tableBytes,matrices.push({name,keys:table[0],jobs:table.slice(1)}))}return require_cli.l(summary_html_default,{rows,matrices,leftOut:entries.length-rows.length})};