"use strict";let e=require("node:buffer");const t=require("../action.cjs"),n=require("./fill-template.cjs");var r=`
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
`,i=9e5,a=80,o=32,s=2e3,c={"<":`&lt;`,">":`&gt;`,'"':`&quot;`,"'":`&apos;`,"&":`&amp;`};function l(e){let n=/[<&]/.test(e);return e.length>s||n&&t.r(e)?`<i>${e.length} characters</i>`:(n?e.replace(/[<>"'&]/g,e=>c[e]):e).replace(/\r\n?|\n/g,`<br>`)}exports.summaryText=function(s,c){let u=[],d=[],f=0;for(let n of s){let[r,s,p]=[t.i(n,c),t.o(n,c),c.redact(t.Et(n.value))].map(l),m=t.a(n,c)?.map(e=>e.map(l)),h=m?.flat().reduce((t,n)=>t+o+e.Buffer.byteLength(n),0)??0,g=m!==void 0&&f+h<i,_=g?`<i>the jobs below</i>`:s;if((f+=a+e.Buffer.byteLength(`${r}${_}${p}`))>i)break;u.push({name:r,value:_,origin:p}),g&&(f+=a+h,d.push({name:r,keys:m[0],jobs:m.slice(1)}))}return n.t(r,{rows:u,matrices:d,leftOut:s.length-u.length})};