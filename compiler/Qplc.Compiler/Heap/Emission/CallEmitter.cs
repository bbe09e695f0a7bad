using Qplc.Compiler.Heap.Emission.Code;
using Qplc.Compiler.Heap.Emission.Steps;
using Qplc.Compiler.Heap.Emission.Storage;
using Qplc.Compiler.Heap.Terms;
using Qplc.Language.Core;
using Variables = System.Collections.Generic.Dictionary<
    Qplc.Language.Core.Variable,
    Qplc.Compiler.Heap.Emission.Storage.Value
>;

namespace Qplc.Compiler.Heap.Emission;

/// <summary>
/// Emits the main program and the procedures that it calls. A shared procedure is written once,
/// with registers of its own for its argument and its result. Any other is copied to each call.
/// </summary>
internal sealed class CallEmitter(EmissionContext context, StepEmitter steps)
{
    private readonly Assembler code = context.Code;
    private readonly CallStack stack = new(context);
    private readonly OrderedDictionary<HeapProcedure, Entry> entries = [];

    /// <summary>The values that wait for the copies of procedures that are being written.</summary>
    private readonly Stack<IEnumerable<Value>> waiting = [];

    /// <summary>The shared procedure that is being written, or null for the main program.</summary>
    private HeapProcedure? owner;

    /// <summary>Returns the variables at the end of the program, or null if no run gets there.</summary>
    public Variables? Emit(Sequence main)
    {
        var results = new FlowEmitter(context, steps, Call, procedure: null).Emit(main, []);
        var end = code.Current;

        // Writing one procedure adds those that it calls.
        for (var i = 0; i < entries.Count; i++)
        {
            var (procedure, entry) = entries.GetAt(i);
            EmitShared(procedure, entry);
        }

        code.Current = end;
        code.CloseLoop();
        return results;
    }

    private void EmitShared(HeapProcedure procedure, Entry entry)
    {
        owner = procedure;
        code.Current = entry.Start;
        code.Span = procedure.Source.Span;
        if (EmitBody(procedure, Value.In(procedure.InputShape, entry.Argument)) is not { } result)
            return;

        code.Span = procedure.Source.Span;
        context.Move(entry.Result, result.Slots);
        stack.Return();
    }

    private Value? EmitBody(HeapProcedure procedure, Value argument)
    {
        FlowEmitter flow = new(context, steps, Call, procedure);
        return flow.Emit(procedure.Body, new() { [procedure.Input] = argument })?[procedure.Output];
    }

    /// <summary>Returns the result, or null if no run comes back.</summary>
    /// <param name="live">The caller's other values.</param>
    private Value? Call(HeapProcedure callee, Value argument, IEnumerable<Value> live)
    {
        var span = code.Span;
        waiting.Push(live);
        var result = callee.IsShared ? CallShared(callee, argument) : EmitBody(callee, argument);
        waiting.Pop();
        code.Span = span;
        return result;
    }

    private Value CallShared(HeapProcedure callee, Value argument)
    {
        // Only a call that can come back to the caller's own code overwrites its registers.
        IEnumerable<Register> endangered = [];
        if (owner is not null && callee.Group.Contains(owner))
            endangered = waiting.SelectMany(values => values).SelectMany(value => value.Registers);

        var entry = EntryOf(callee);
        stack.Call(entry.Label, endangered, () => context.Move(entry.Argument, argument.Slots));

        // The next call overwrites the callee's result.
        var kept = context.NewRegisters(callee.OutputShape);
        context.Move(kept, entry.Result.Select(register => register.Value));
        return Value.In(callee.OutputShape, kept);
    }

    private Entry EntryOf(HeapProcedure procedure)
    {
        if (entries.TryGetValue(procedure, out var entry))
            return entry;

        CodeBlock start = new();
        var argument = context.NewRegisters(procedure.InputShape);
        var result = context.NewRegisters(procedure.OutputShape, $"{procedure.Source.SourceName}_result");
        entry = new(code.NewLabel(start), start, argument, result);
        entries[procedure] = entry;
        return entry;
    }

    private sealed record Entry(
        int Label,
        CodeBlock Start,
        ImmutableArray<Register> Argument,
        ImmutableArray<Register> Result
    );
}
