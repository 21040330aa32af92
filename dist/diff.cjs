"use strict";const require_diff=require("./chunks/diff.cjs"),require_yaml=require("./chunks/yaml.cjs"),require_colour=require("./chunks/colour.cjs"),require_console=require("./chunks/console.cjs"),require_event=require("./chunks/event.cjs");let node_buffer=require("node:buffer");const require_fill_template=require("./chunks/fill-template.cjs"),require_summary_html=require("./chunks/summary-html.cjs"),require_run_action=require("./chunks/run-action.cjs");function baseRevision(given,run){let repository=require_diff.a(run.cwd,run.env);if(given!==``)return!repository.findCommit(given)&&repository.findCommit(`origin/${given}`)?`origin/${given}`:given;let{pull_request:pull,merge_group:group}=require_event.t(run),base=pull?.base?.sha??group?.base_sha;if(typeof base!=`string`||!/^[\da-f]+$/i.test(base))throw require_yaml.Wn(`option`,`base is required, since this run is for no pull request. Name a branch, tag or commit.`);let[firstParent,secondParent]=require_diff.i(repository);return firstParent&&secondParent&&secondParent===pull?.head?.sha?firstParent:repository.tryRun([`merge-base`,base,`HEAD`])?.trim()??base}var diff_summary_html_default=`{{#if lines}}
<p>Changes to the plan since <code>{{base}}</code>:</p>

<pre lang="diff">
{{#each lines}}
{{this}}
{{/each}}
</pre>
{{else}}
<p>The plan is the same as at <code>{{base}}</code>.</p>
{{/if}}
{{#if leftOut}}

{{leftOut}} more lines are only in the step's log, to keep the summary under the runner's limit of 1 MiB.
{{/if}}
`;function diffSummary(changes,base){let lines=[],bytes=0;for(let{sign,path,value}of changes){let line=`${sign} ${require_summary_html.n(path)}: ${require_summary_html.n(value)}`;if((bytes+=node_buffer.Buffer.byteLength(`${line}
`))>9e5)break;lines.push(line)}return require_fill_template.t(diff_summary_html_default,{base:require_summary_html.n(base),lines,leftOut:changes.length-lines.length})}var option=require_run_action.t(require_yaml.On);require_run_action.r({option:name=>name===`matrix`?``:option(name),async perform(run){let base=baseRevision(require_run_action.n(`base`).trim(),run),changes=await require_diff.r(base,run),output=require_console.y([{name:`changed`,text:String(changes.length>0)}]),writes=[require_console.l(`GITHUB_OUTPUT`,output,`The output changed`,run.env),require_console.l(`GITHUB_STEP_SUMMARY`,diffSummary(changes,base),`The summary`,run.env)];return await run.registerMasks(),require_console.h(writes,run.cwd),require_diff.n(changes,require_colour.t(!0,run.env))||`The plan is unchanged.
`}});