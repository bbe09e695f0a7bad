using Qplc.Compiler.Options;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Specialisation.Loops;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation;

/// <summary>Runs the core on shapes. What is known is evaluated away, and what is left is the circuit.</summary>
internal sealed class Specialiser
{
    /// <summary>A wire holds memory until the file is written.</summary>
    private const int WireCost = 8;

    private readonly CoreProgram program;
    private readonly SpecialisationContext context;
    private readonly BranchMerger joiner;
    private readonly InductiveOperations inductives;
    private readonly LoopCompiler loops;
    private readonly Calls calls;
    private readonly Gates gates;
    private readonly ImmutableArray<Wire> inputs;

    public Specialiser(
        CoreProgram program,
        Dictionary<string, Plan> plans,
        PipelineOptions options,
        NameSupply names
    )
    {
        (this.program, context) = (program, new(options, names));
        joiner = new(context);
        (inductives, loops, calls, gates) = (
            new(context, joiner),
            new(Run, joiner, context),
            new(Run, plans, context),
            new(context)
        );
        inputs = [.. Enumerable.Range(0, program.InputWireCount).Select(_ => names.NewWire())];
    }

    public Circuit Run()
    {
        SymbolicState path = new();
        var results = Run(program.Main, path) ? path.Take(JoinDeferral.Results) : null;
        return new ResultLayout(path, context).Finish(program, inputs, results);
    }

    /// <summary>Whether the path goes on after the term. Calls use a stack of their own, so known recursion may be of any depth.</summary>
    private bool Run(Term root, SymbolicState path)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Run, root, path);
        Stack<Term> pending = new([root]);
        while (pending.TryPop(out var term))
        {
            if (term.Span.Source is not null)
                context.CurrentSpan = term.Span;
            context.ConsumeFuel();
            if (term is Language.Core.NewQubit or Call && !path.Frame.Limits.IsEmpty)
                CutOffLists(path);
            if (!Step(term, path, pending))
                return false;
        }

        return true;
    }

    private bool Step(Term term, SymbolicState path, Stack<Term> pending)
    {
        switch (term)
        {
            case Sequence sequence:
                for (var i = sequence.Terms.Length - 1; i >= 0; i--)
                    pending.Push(sequence.Terms[i]);
                return true;
            case Pair cell when inductives.TryCons(cell, pending, path):
                return true;
            case Case choice:
                return Choose(choice, path, pending);
            case Call call:
                return calls.Enter(call, path, pending);
            case Return back:
                calls.Leave(back, path);
                return true;
            case While loop:
                return loops.While(loop, path);
            case Repeat repeat:
                return loops.Repeat(repeat, path);
            case Unitary unitary:
                gates.Apply(unitary, path);
                return true;
            case Abort or Impossible:
                path.Operations.Add(
                    new Stop(term is Abort ? StopReason.Abort : StopReason.Unreachable) { Span = term.Span }
                );
                return false;
            case Discard discard:
                if (path.Take(discard.Source) is { HasWires: true } dropped)
                    path.Operations.Add(new Release(dropped.Wires(), AreClean: false));
                return true;
            case Unpair unpair:
                var pair = (PartialPair)path.Take(unpair.Source);
                (path.Variables[unpair.First], path.Variables[unpair.Second]) = (pair.First, pair.Second);
                return true;
            default:
                var (target, shape) = Binding(term, path);
                path.Variables[target] = shape;
                return true;
        }
    }

    private (Variable Target, PartialValue Shape) Binding(Term term, SymbolicState path) =>
        term switch
        {
            NewUnit unit => (unit.Target, PartialValue.Unit),
            NewQubit qubit => (qubit.Target, NewQubit(qubit, path)),
            InputQubit input => (input.Target, new PartialQubit(inputs[input.Wire])),
            Numeral numeral => (numeral.Target, PartialNat.Of(numeral.Value)),
            Copy copy => (copy.Target, path.Variables[copy.Source]),
            Move move => (move.Target, path.Take(move.Source)),
            Measure measure => (measure.Target, Measure(measure, path)),
            Inject inject => (
                inject.Target,
                PartialSum.Of(inject.Side == Side.Right, path.Take(inject.Source))
            ),
            Pair pair => (pair.Target, new PartialPair(path.Take(pair.First), path.Take(pair.Second))),
            Unfold unfold => (unfold.Target, inductives.Unfold(path.Take(unfold.Source), path)),
            Fold fold => (fold.Target, inductives.Fold(fold.Type, path.Take(fold.Source), path)),
            _ => throw new UnreachableException(),
        };

    private bool Choose(Case choice, SymbolicState path, Stack<Term> pending)
    {
        var sum = (PartialSum)path.Take(choice.Source);
        bool? known =
            choice.Left is Impossible ? true
            : choice.Right is Impossible ? false
            : path.PathCondition.Decide(sum.IsRight);
        if (known is not { } isRight)
            return Fork(choice, sum, path);
        pending.Push(isRight ? choice.Right : choice.Left);
        return Open(choice, sum, isRight, path);
    }

    private bool Fork(Case choice, PartialSum sum, SymbolicState path) =>
        joiner.Fork(
            path,
            sum.IsRight,
            arm => Open(choice, sum, true, arm) && Run(choice.Right, arm),
            arm => Open(choice, sum, false, arm) && Run(choice.Left, arm)
        );

    private static bool Open(Case choice, PartialSum sum, bool isRight, SymbolicState path)
    {
        if (path.Open(sum, isRight) is not { } content)
            return false;
        path.Variables[isRight ? choice.RightVariable : choice.LeftVariable] = content;
        return true;
    }

    private PartialQubit NewQubit(NewQubit term, SymbolicState path)
    {
        context.ConsumeFuel(WireCost);
        var wire = context.Names.NewWire();
        path.Operations.Add(new Allocate([wire]) { Span = term.Span });
        return new(wire);
    }

    private PartialSum Measure(Measure term, SymbolicState path)
    {
        var wire = ((PartialQubit)path.Take(term.Source)).Wire;
        var flag = context.Names.NewFlag(
            BranchMerger.Hint(term.Target.IsTemporary ? term.Source : term.Target)
        );
        path.Operations.Add(new Readout(wire, flag) { Span = term.Span });
        path.Operations.Add(new Release([wire], AreClean: false));
        return PartialValue.Bit(flag.IsSet);
    }

    /// <summary>
    /// A list past its limit would overflow as the round ends. Doing so before the next qubit is made frees a slot for it.
    /// </summary>
    private static void CutOffLists(SymbolicState path)
    {
        foreach (var (variable, most, overflow) in path.Frame.Limits)
        {
            if (
                path.Variables.GetValueOrDefault(variable) is not PartialList { HasWires: true } list
                || list.Max <= most
                || list.Min > most
            )
                continue;
            var (front, back) = list.Split();
            var (length, room) = (back.Length, (int)most - front.Count);
            path.When(length.AtLeast(room + 1), overflow);
            path.ReleaseVacant(back.Slots[room..].SelectMany(slot => slot.Wires()));
            path.Variables[variable] = new PartialSlots(
                list.Type,
                length.Within(length.Min, room),
                back.Slots[..room],
                back.StackItem
            ).Behind(front);
        }
    }
}
