"use strict";let e=require("node:buffer");const t=require("../action.cjs"),n=require("./fill-template.cjs");var r=`
{{#each notes}}
<p>{{this}}</p>

{{/each}}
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
`,i=2e3,a={"<":`&lt;`,">":`&gt;`,'"':`&quot;`,"'":`&apos;`,"&":`&amp;`};function o(e){let n=/[<&]/.test(e);return e.length>i||n&&t.X(e)?`<i>${e.length} characters</i>`:(n?e.replace(/[<>"'&]/g,e=>a[e]):e).replace(/\r\n?|\n/g,`<br>`)}var s=80,c=32;exports.summaryText=function(i,{secrets:a,notes:l}){let u=[],d=[],f=0;for(let n of i){let[r,i,l]=[t.Z(n,a),t.$(n,a),a.redact(t.mt(n.value))].map(o),p=t.Q(n,a)?.map(e=>e.map(o)),m=p?.flat().reduce((t,n)=>t+c+e.Buffer.byteLength(n),0)??0,h=p!==void 0&&f+m<9e5,g=h?`<i>the jobs below</i>`:i;if((f+=s+e.Buffer.byteLength(`${r}${g}${l}`))>9e5)break;u.push({name:r,value:g,origin:l}),h&&(f+=s+m,d.push({name:r,keys:p[0],jobs:p.slice(1)}))}return n.t(r,{notes:l.map(e=>o(a.redact(e))),rows:u,matrices:d,leftOut:i.length-u.length})};