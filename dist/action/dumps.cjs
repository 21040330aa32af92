"use strict";const e=require("../action.cjs"),t=require("./templates.cjs");function n(t,n){let r=new e.Xt,i=e=>n.indent&&`
${n.indent.repeat(e)}`,a=({kind:e,text:t})=>e===`null`||e===`boolean`?t||`null`:(e===`number`?n.number(t):void 0)??n.string(t),o=(t,s)=>{if(e.Rt(t)){r.add(a(t));return}let c=t.kind===`map`,l=!0;r.add(c?`{`:`[`);for(let[a,u]of e.Pt(t))n.omits?.(u)||(r.add(`${l?``:`,`}${i(s+1)}${c?`${n.key(a)}:${n.indent&&` `}`:``}`),o(u,s+1),l=!1);r.add((l?``:i(s))+(c?`}`:`]`))};return o(t,0),r.toString()}var r=/^[A-Za-z_/][\w ./@+=:()-]*$/,i=/: |[ :]$|^(?:y|n|yes|no|on|off|true|false|null|_[\d_]*)$/i,a=/[^\n -~\xa0-\u2027\u202a-\ufefe\uff00-\ufffd]|^\s|[ \n]\n$| $|::/,o=1e3;function s(t,n){return r.test(t)&&!i.test(t)?t:e.l(t,n)}function c(t,n,r){if(t.kind===`list`)return t.items.length===0?`[]`:void 0;if(!e.Rt(t))return t.entries.size===0?`{}`:void 0;let{kind:i,text:o}=t;if(i!==`string`)return o||`null`;if(!(n!==``&&o.includes(`
`)&&o.isWellFormed()&&!a.test(o))||r&&o.search(r)>=0)return s(o,r);let c=o.replace(/\n$/,``).split(`
`);return`${o.endsWith(`
`)?`|`:`|-`}
${c.map(e=>e&&n+e).join(`
`)}`}exports.compactJson=function(e,r){return n(e,{indent:``,string:JSON.stringify,key:JSON.stringify,number:e=>t.k(e)?e:void 0,omits:r})},exports.dumpJson=function(r,i){let a=t=>e.l(t,i);return`${n(r,{indent:`  `,string:a,key:a,number:t.D})}
`},exports.dumpJson5=function(r,i){let a=t=>e.l(t,i);return`${n(r,{indent:`  `,string:a,key:e=>/^(?!(?:true|false|null|NaN|Infinity)$)[A-Za-z_]\w*$/.test(e)?e:a(e),number:e=>/^[-+]?(?:0x[\da-fA-F]+|Infinity|NaN)$/.test(e)?e:t.D(e)})}
`},exports.dumpYaml=function(t,n){let r=new e.Xt,i=(t,a,l)=>{let u=`${a}  `,d=l;for(let[l,f]of e.Pt(t)){let e=t.kind===`map`?s(l,n):void 0,p=e===void 0?`-`:e.length>o?`? ${e}
${a}:`:`${e}:`,m=c(f,u,n);m===void 0?i(f,u,e===void 0?`${d}- `:`${d}${p}
${u}`):r.add(`${d}${p} ${m}
`),d=a}},a=c(t,``,n);return a===void 0?(i(t,``,``),r.toString()):`${a}
`},exports.yamlString=s;