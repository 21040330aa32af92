"use strict";function lineEndAt(text,offset){let end=text.indexOf(`
`,offset);return end<0?text.length:end}Object.defineProperty(exports,"t",{enumerable:!0,get:function(){return lineEndAt}});