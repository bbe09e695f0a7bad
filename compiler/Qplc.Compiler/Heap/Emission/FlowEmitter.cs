using Qplc.Compiler.Heap.Emission.Code;
using Qplc.Compiler.Heap.Emission.Steps;
using Qplc.Compiler.Heap.Emission.Storage;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Variables = System.Collections.Generic.Dictionary<
    Qplc.Language.Core.Variable,
    Qplc.Compiler.Heap.Emission.Storage.Value
>;

namespace Qplc.Compiler.Heap.Emission;

/// <summary>
/// Emits the branches and loops of one copy of a body. They stay an <c>if</c> and a <c>while</c>
/// unless they hold a call of a shared procedure, which jumps. Then they are made of jumps too.
/// </summary>
/// <param name="procedure">Null for the main program.</param>
internal sealed class FlowEmitter(
    EmissionContext context,
    StepEmitter steps,
    Func<HeapProcedure, Value, IEnumerable<Value>, Value?> call,
    HeapProcedure? procedure
)
{
    private readonly Assembler code = context.Code;
    private Variables variables = [];
    private OpenLoop? innermost;

    /// <summary>Returns the variables at the end of the body, or null if no run gets there.</summary>
    public Variables? Emit(Sequence body, Variables atStart)
    {
        variables = atStart;
        EmitBlock(body);
        if (code.Current is null)
            return null;
        return variables;
    }

    /// <summary>The analysis does not look into the procedures that the compiler writes.</summary>
    private bool IsReached(Term term) =>
        procedure is { Role: not ProcedureRole.Source } || context.Capacities.Facts.IsReached(term);

    private void EmitBlock(Term block)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => EmitBlock(block));
            return;
        }

        if (!IsReached(block))
            StopUnexpected();
        foreach (var term in ((Sequence)block).Terms.TakeWhile(_ => code.Current is not null))
        {
            if (term.Span.Source is not null)
                code.Span = term.Span;
            if (IsReached(term))
                EmitStep(term);
            else
                StopUnexpected();
        }
    }

    private void StopUnexpected()
    {
        context.StopUnexpected();
        code.Current = null;
    }

    private void EmitStep(Term term)
    {
        switch (term)
        {
            case Test test:
                EmitTest(test);
                break;
            case Cycle loop:
                EmitLoop(loop);
                break;
            case Continue:
                MoveToHead(innermost!.Head);
                innermost.Repeats.Add(code.Current!);
                code.Current = null;
                break;
            case Break:
                innermost!.Exits.Add(new(code.Current!, variables));
                code.Current = null;
                break;
            case Invocation invocation:
                var argument = StepEmitter.Take(variables, invocation.Source);
                if (call(invocation.Callee, argument, variables.Values) is { } result)
                    StepEmitter.Bind(variables, invocation.Target, result);
                break;
            default:
                if (!steps.Emit(term, variables))
                    code.Current = null;
                break;
        }
    }

    /// <summary>
    /// A constant subject comes first. The analysis speaks of all the copies of a body together,
    /// and in a copy that no run gets to, the subject may be on a side that it has ruled out.
    /// </summary>
    private Condition ConditionOf(Test test)
    {
        var isSet = variables[test.Subject].IsSet;
        if (isSet is Truth || !context.Capacities.AreProven)
            return isSet;
        if (IsReached(test.WhenSet) == IsReached(test.WhenClear))
            return isSet;
        return Condition.Of(IsReached(test.WhenSet));
    }

    private void EmitTest(Test test)
    {
        var condition = ConditionOf(test);
        if (condition is Truth truth)
        {
            EmitBlock(truth.Value ? test.WhenSet : test.WhenClear);
            return;
        }

        var outer = code.Current!;
        var before = variables;
        var jumpsBefore = code.JumpCount;
        CodeBlock whenSet = new();
        CodeBlock whenClear = new();
        code.AddBranch(outer, condition, whenSet, whenClear);

        List<PathEnd> ends = [];
        EmitArm(test.WhenSet, whenSet);
        EmitArm(test.WhenClear, whenClear);
        Join(ends, isStructured: code.JumpCount == jumpsBefore, outer);

        void EmitArm(Sequence arm, CodeBlock start)
        {
            variables = new(before);
            code.Current = start;
            EmitBlock(arm);
            if (code.Current is { } end)
                ends.Add(new(end, variables));
        }
    }

    /// <summary>Goes on after several paths, with each value in registers that they all write.</summary>
    /// <param name="outer">Where the paths come out, if none of them has jumped.</param>
    private void Join(List<PathEnd> ends, bool isStructured, CodeBlock outer)
    {
        variables = [];
        foreach (var (variable, value) in ends.FirstOrDefault()?.Variables ?? [])
        {
            var slots = value.Slots.Select((_, slot) => JoinSlot(ends, variable, slot));
            variables[variable] = value with { Slots = [.. slots] };
        }

        if (isStructured && ends.Count > 0)
            code.Current = outer;
        else
            code.Converge(ends.ConvertAll(end => end.Block));
    }

    private Expression? JoinSlot(List<PathEnd> ends, Variable variable, int slot)
    {
        var values = ends.ConvertAll(end => end.Variables[variable].Slots[slot]);
        var different = values.OfType<Expression>().Distinct().ToList();
        if (different.Count < 2)
            return different.SingleOrDefault();

        var register = context.NewRegister(
            ends[0].Variables[variable].Shape.Slots[slot],
            NameHint.Of(variable)
        );
        foreach (var (end, value) in ends.Zip(values))
            code.WriteIn(end.Block, () => context.Move([register], [value]));
        return register.Value;
    }

    private void EmitLoop(Cycle loop)
    {
        OpenLoop open = new();
        foreach (var (variable, value) in variables.Where(entry => loop.Changed.Contains(entry.Key)))
            open.Head[variable] = context.NewRegisters(value.Shape, NameHint.Of(variable));
        MoveToHead(open.Head);
        foreach (var (variable, registers) in open.Head)
            variables[variable] = Value.In(variables[variable].Shape, registers);

        var outer = code.Current!;
        var atHead = variables;
        var enclosing = innermost;
        var jumpsBefore = code.JumpCount;
        innermost = open;
        variables = new(atHead);
        code.Current = open.Body;
        EmitBlock(loop.Body);
        innermost = enclosing;

        code.Span = loop.Span;
        variables = atHead;
        var isStructured = code.JumpCount == jumpsBefore;
        if (loop.Guard is { } guard)
            CloseGuarded(open, atHead[guard].IsSet, isStructured, outer);
        else
            CloseUnguarded(open, isStructured, outer);
    }

    private void MoveToHead(OrderedDictionary<Variable, ImmutableArray<Register>> head)
    {
        var values = head.Keys.SelectMany(variable => variables[variable].Slots);
        context.Move(head.Values.SelectMany(registers => registers), values);
    }

    private void CloseGuarded(OpenLoop loop, Condition goesOn, bool isStructured, CodeBlock outer)
    {
        if (isStructured)
        {
            code.AddLoop(outer, goesOn, loop.Body);
            code.Current = outer;
            return;
        }

        CodeBlock head = new();
        code.Current = new();
        code.AddBranch(head, goesOn, loop.Body, code.Current);
        JumpTo(head, [outer, .. loop.Repeats]);
    }

    private void CloseUnguarded(OpenLoop loop, bool isStructured, CodeBlock outer)
    {
        if (isStructured)
        {
            var isRunning = context.Names.NewFlag("looping");
            outer.Add(new Assign(isRunning, Condition.True) { Span = code.Span });
            code.AddLoop(outer, isRunning.IsSet, loop.Body);
            foreach (var exit in loop.Exits)
                exit.Block.Add(new Assign(isRunning, Condition.False) { Span = code.Span });
        }
        else
        {
            JumpTo(loop.Body, [outer, .. loop.Repeats]);
        }

        Join(loop.Exits, isStructured, outer);
    }

    private void JumpTo(CodeBlock target, List<CodeBlock> sources)
    {
        var label = code.NewLabel(target);
        foreach (var source in sources)
            code.Jump(source, label);
    }

    /// <summary>Where a path has got to, and where its values are.</summary>
    private sealed record PathEnd(CodeBlock Block, Variables Variables);

    private sealed class OpenLoop
    {
        /// <summary>The registers in which each iteration finds the variables that the loop changes.</summary>
        public OrderedDictionary<Variable, ImmutableArray<Register>> Head { get; } = [];

        public CodeBlock Body { get; } = new();

        /// <summary>The blocks that end in <see cref="Continue"/>.</summary>
        public List<CodeBlock> Repeats { get; } = [];

        public List<PathEnd> Exits { get; } = [];
    }
}
