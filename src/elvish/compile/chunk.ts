import type { Chunk, Form, Pipeline } from "../../grammars/elvish/index.js";
import { after, type Pending } from "../fibers/pending.js";
import { interruption } from "../fibers/scheduler.js";
import type { Frame } from "../run/frame.js";
import { runInBackground, runPipeline } from "../run/pipeline.js";
import { compileCall } from "./call.js";
import type { Compiler } from "./compiler.js";
import type { Command } from "./expression.js";
import { compileRedirected } from "./redirection.js";
import { compileSpecialForm } from "./special/index.js";

function compileForm(compiler: Compiler, form: Form): Command {
  const compileCommand = (): Command => compileSpecialForm(compiler, form) ?? compileCall(compiler, form);
  return form.redirs.length === 0 ? compileCommand() : compileRedirected(compiler, form.redirs, compileCommand);
}

function compilePipeline(compiler: Compiler, node: Pipeline): Command {
  const site = compiler.site(node);
  const commands = node.forms.map((form) => compileForm(compiler, form));
  const forms = commands.map(({ run }) => run);
  const pipeline: Command = forms.length === 1 ? commands[0] : { run: (frame) => runPipeline(frame, forms, site) };
  return node.background ? { run: (frame) => runInBackground(frame, pipeline.run, site) } : pipeline;
}

export function compileChunk(compiler: Compiler, node: Chunk): Command {
  const commands = node.pipelines.map((pipeline) => compilePipeline(compiler, pipeline));
  const pipelines = commands.map(({ run }) => run);
  const sites = [...node.pipelines, node].map((range) => compiler.site(range));
  const resume = (pending: Pending, frame: Frame, from: number): Pending => after(pending, () => run(frame, from));
  function run(frame: Frame, from = 0): Pending {
    for (let i = from; ; i++) {
      if (frame.job.isInterrupted) throw frame.errorAt(sites[i], interruption());
      if (i === pipelines.length) return undefined;
      const pending = pipelines[i](frame);
      if (pending) return resume(pending, frame, i + 1);
    }
  }
  return { run, single: commands.length === 1 ? commands[0].single : undefined };
}
