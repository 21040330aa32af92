"use strict";function e(e,t){let n=e.indexOf(`
`,t);return n<0?e.length:n}Object.defineProperty(exports,"t",{enumerable:!0,get:function(){return e}});