let e=require("node:buffer");const t=require("../action.cjs"),n=require("./fill-template.cjs");var r=`
<table>
<tr><th>Key</th><th>Value</th><th>Origin</th></tr>
{{#each rows}}
<tr><td><code>{{name}}</code></td><td><code>{{value}}</code></td><td>{{origin}}</td></tr>
{{/each}}
</table>

{{#if leftOut}}
{{leftOut}} more keys are left out, to keep the summary under the runner's limit of 1 MiB.

{{/if}}
`;function i(e){return e.length>2e3?`<i>${e.length} characters</i>`:e.replaceAll(`&`,`&amp;`).replaceAll(`<`,`&lt;`).replaceAll(`>`,`&gt;`).replace(/\r\n?|\n/g,`<br>`)}exports.summaryText=function(a,o){let s=[],c=0;for(let n of a){let[r,a,l]=[o.redact(n.name),t.t(n,o),o.redact(t.y(n.value))].map(i);if((c+=80+e.Buffer.byteLength(`${r}${a}${l}`))>9e5)break;s.push({name:r,value:a,origin:l})}return n.t(r,{rows:s,leftOut:a.length-s.length})};