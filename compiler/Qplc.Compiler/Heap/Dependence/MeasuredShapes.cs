using Qplc.Compiler.Heap.Terms;
using Qplc.Language.Core;
using Barrier = Qplc.Language.Core.Barrier;
using Variables = System.Collections.Immutable.ImmutableDictionary<
    Qplc.Language.Core.Variable,
    Qplc.Compiler.Heap.Dependence.FlowValue
>;

namespace Qplc.Compiler.Heap.Dependence;

/// <summary>
/// A quick test of whether a measurement may decide a branch or a loop that builds a list or a
/// tree, or that recurses. If none does, the specialiser leaves no such data in the circuit, and
/// the heap machine has nothing to offer. All the calls of a procedure share their nodes, and so
/// do all the cells of a type, so it errs towards yes.
/// </summary>
internal sealed class MeasuredShapes
{
    private readonly FlowNode outcome = new();

    /// <summary>Depends on whatever decides the code that builds cells or recurses.</summary>
    private readonly FlowNode shaping = new();

    private readonly Dictionary<HeapType, FlowValue> cells = [];
    private readonly OrderedDictionary<HeapProcedure, Signature> signatures = [];

    /// <summary>Each variable that has been bound so far, in order and with repetitions.</summary>
    private readonly List<Variable> bound = [];

    private Variables variables = Variables.Empty;

    /// <summary>Depends on whatever decides whether the current term runs.</summary>
    private FlowNode control = new();

    /// <summary>The variables that the innermost loop changes, at its head.</summary>
    private Variables head = Variables.Empty;

    /// <summary>The variables after that loop, once a <see cref="Break"/> has been met.</summary>
    private Variables? exit;

    public static bool MayOccurIn(HeapProgram program)
    {
        MeasuredShapes graph = new();
        graph.Add(program.Main);

        // Adding a body adds the signatures of the procedures that it calls.
        for (var i = 0; i < graph.signatures.Count; i++)
            graph.AddBody(graph.signatures.GetAt(i).Key);
        return graph.outcome.Reaches(graph.shaping);
    }

    private void AddBody(HeapProcedure procedure)
    {
        var signature = signatures[procedure];
        control = signature.Control;
        variables = Variables.Empty.Add(procedure.Input, signature.Input);
        if (Add(procedure.Body))
            variables[procedure.Output].FlowTo(signature.Output);
    }

    /// <summary>Returns whether a run can go on after the term.</summary>
    private bool Add(Term term)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Add, term);

        switch (term)
        {
            case Sequence block:
                return block.Terms.All(Add);
            case Test test:
                return AddTest(test);
            case Cycle loop:
                return AddLoop(loop);
            case Continue:
                JumpTo(head);
                return false;
            case Break:
                exit ??= Renew(variables.Keys);
                JumpTo(exit);
                return false;
            case Abort:
                return false;
            default:
                AddStep(term);
                return true;
        }
    }

    private bool AddTest(Test test)
    {
        var outer = control;
        var before = variables;
        var boundBefore = bound.Count;
        control = FlowNode.After(outer, variables[test.Subject].Slots[0]);

        var afterClear = Add(test.WhenClear) ? variables : null;
        variables = before;
        var setGoesOn = Add(test.WhenSet);
        if (afterClear is not null && setGoesOn)
            JoinWith(afterClear, [.. bound.Skip(boundBefore)]);
        else
            variables = afterClear ?? variables;

        control = outer;
        return setGoesOn || afterClear is not null;
    }

    private void JoinWith(Variables other, HashSet<Variable> changed)
    {
        foreach (var variable in changed.Where(variables.ContainsKey))
        {
            var value = variables[variable];
            var slots = value.Slots.Zip(other[variable].Slots, JoinSlot);
            variables = variables.SetItem(variable, value with { Slots = [.. slots] });
        }

        FlowNode JoinSlot(FlowNode a, FlowNode b) => a == b ? a : FlowNode.After(a, b, control);
    }

    private bool AddLoop(Cycle loop)
    {
        var (outerControl, outerHead, outerExit) = (control, head, exit);
        head = Renew(loop.Changed.Where(variables.ContainsKey));
        exit = null;
        JumpTo(head);
        variables = variables.SetItems(head);

        var atHead = variables;
        if (loop.Guard is { } guard)
            control = FlowNode.After(control, variables[guard].Slots[0]);
        Add(loop.Body);

        var goesOn = loop.Guard is not null || exit is not null;
        variables = exit ?? atHead;
        (control, head, exit) = (outerControl, outerHead, outerExit);
        return goesOn;
    }

    private Variables Renew(IEnumerable<Variable> live) =>
        live.ToImmutableDictionary(
            variable => variable,
            variable => FlowValue.New(variables[variable].Shape)
        );

    private void JumpTo(Variables target)
    {
        foreach (var (variable, value) in target)
        {
            var changed = variables[variable].Slots.Zip(value.Slots).Where(slot => slot.First != slot.Second);
            foreach (var (source, slot) in changed)
                FlowNode.After(source, control).FlowTo(slot);
        }
    }

    private FlowValue Take(Variable variable)
    {
        var value = variables[variable];
        variables = variables.Remove(variable);
        return value;
    }

    private void Bind(Variable variable, FlowValue value)
    {
        variables = variables.SetItem(variable, value);
        bound.Add(variable);
    }

    private void AddStep(Term term)
    {
        switch (term)
        {
            case Unitary or Barrier or Delay:
                break;
            case Discard discard:
                Take(discard.Source);
                break;
            case Unpair unpair:
                var (first, second) = Take(unpair.Source).Split();
                Bind(unpair.First, first);
                Bind(unpair.Second, second);
                break;
            case TakeItems take:
                Bind(take.Rest, Take(take.List));
                foreach (var item in take.Items)
                    Bind(item, ItemOf(variables[take.Rest]));
                break;
            default:
                var (target, value) = Evaluate(term);
                Bind(target, value);
                break;
        }
    }

    private (Variable Target, FlowValue Value) Evaluate(Term term) =>
        term switch
        {
            Move move => (move.Target, Take(move.Source)),
            Copy copy => (copy.Target, variables[copy.Source]),
            NewUnit unit => (unit.Target, FlowValue.New(Shape.Unit)),
            Pair pair => (pair.Target, FlowValue.Pair(Take(pair.First), Take(pair.Second))),
            Wrap wrap => (wrap.Target, Wrap(wrap)),
            Unwrap unwrap => (unwrap.Target, Take(unwrap.Source).On(unwrap.Side)),
            NewQubit qubit => (qubit.Target, FlowValue.New(Shape.Qubit)),
            InputQubit input => (input.Target, FlowValue.New(Shape.Qubit)),
            Measure measure => (measure.Target, Measure(measure)),
            NullPointer pointer => (pointer.Target, Construct(pointer.Type)),
            NewCell cell => (cell.Target, NewCell(cell)),
            OpenCell cell => (cell.Target, ContentOf(Take(cell.Source).Shape)),
            PutItems put => (put.List, Put(put)),
            Invocation call => (call.Target, Call(call.Callee, Take(call.Source))),
            Numeral numeral => (numeral.Target, FlowValue.New(Shape.Number)),
            Predecessor step => (step.Target, Take(step.Source)),
            ListLength length => (length.Target, Computed(Shape.Number, [length.List])),
            TripCount count => (count.Target, Computed(Shape.Number, [count.From, count.To])),
            LoopCounter counter => (counter.Target, Computed(Shape.Number, [counter.Remaining])),
            Primitive primitive => (primitive.Target, Calculate(primitive)),
            RealValue real => (real.Target, Computed(Shape.Real, real.Formula.Variables())),
            InputReal input => (input.Target, FlowValue.New(Shape.Real)),
            _ => throw new UnreachableException($"Unknown term {term.GetType().Name}."),
        };

    private FlowValue Computed(Shape shape, IEnumerable<Variable> operands) =>
        FlowValue.New(shape, operands.SelectMany(operand => variables[operand].Slots));

    private FlowValue Calculate(Primitive primitive)
    {
        var shape = primitive.ResultType == QplType.Bit ? Shape.Bit : Shape.Number;
        var result = Computed(shape, primitive.Operands);
        variables = variables.RemoveRange(primitive.Operands);
        return result;
    }

    private FlowValue Wrap(Wrap wrap)
    {
        var sum = FlowValue.New(wrap.Shape);
        Take(wrap.Source).FlowTo(sum.On(wrap.Side));
        return sum;
    }

    private FlowValue Measure(Measure measure)
    {
        Take(measure.Source);
        return FlowValue.New(Shape.Bit, outcome);
    }

    private FlowValue ContentOf(Shape pointer)
    {
        var type = (HeapType)pointer;
        if (!cells.TryGetValue(type, out var content))
        {
            content = FlowValue.New(type.Content);
            cells[type] = content;
        }

        return content;
    }

    private FlowValue ItemOf(FlowValue list) => ContentOf(list.Shape).Split().First;

    private FlowValue Construct(HeapType type)
    {
        control.FlowTo(shaping);
        return FlowValue.New(type);
    }

    private FlowValue NewCell(NewCell cell)
    {
        Take(cell.Source).FlowTo(ContentOf(cell.Type));
        return Construct(cell.Type);
    }

    private FlowValue Put(PutItems put)
    {
        var list = Take(put.Rest);
        foreach (var item in put.Items)
            Take(item).FlowTo(ItemOf(list));
        variables = variables.RemoveRange(put.Indices);
        return list;
    }

    private FlowValue Call(HeapProcedure callee, FlowValue argument)
    {
        if (callee.Role != ProcedureRole.Source)
            return FlowValue.New(callee.OutputShape);
        if (callee.Group.Count > 0)
            control.FlowTo(shaping);

        if (!signatures.TryGetValue(callee, out var signature))
        {
            signature = new(new(), FlowValue.New(callee.InputShape), FlowValue.New(callee.OutputShape));
            signatures[callee] = signature;
        }

        control.FlowTo(signature.Control);
        argument.FlowTo(signature.Input);
        return signature.Output;
    }

    private sealed record Signature(FlowNode Control, FlowValue Input, FlowValue Output);
}
