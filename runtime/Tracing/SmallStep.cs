using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Runtime.Denotation;

namespace Qplc.Runtime.Tracing;

/// <summary>One step, by the named rule. <paramref name="IsInSequence"/> says that it was taken under (seq2).</summary>
internal sealed record Reduction(string Rule, bool IsInSequence, PaperConfiguration Result);

/// <summary>The paper's relation ⇝, with one arm for each rule.</summary>
internal sealed class SmallStep(CoreProgram program)
{
    private static readonly Variable GuardContent = new("%u");

    private readonly Dictionary<(Call, int Mark), Term> bodies = [];

    /// <summary>None for a terminal configuration, two for a measurement, and otherwise one.</summary>
    public IEnumerable<Reduction> Reduce(PaperConfiguration at) =>
        at.Term switch
        {
            { First: Sequence or Abort, Rest: null } => [],
            { First: Sequence, Rest: { } rest } => [new("seq1", false, at with { Term = rest })],
            { First: Abort } =>
            [
                new("abort", false, at with { Term = new(at.Term.First, at.Term.Active, null) }),
            ],
            { First: Measure measure } =>
            [
                Measured("measure0", at, measure, Side.Left),
                Measured("measure1", at, measure, Side.Right),
            ],
            _ => [ReduceFirst(at)],
        };

    /// <summary>(seq2): the first part of the term becomes another, and the rest waits.</summary>
    private static Reduction Becomes(string rule, PaperConfiguration at, Term term) =>
        new(
            rule,
            at.Term.Rest is not null,
            at with
            {
                Term = PendingTerm.Of(term, at.Term.Active, at.Term.Rest),
            }
        );

    private static Reduction Ends(string rule, PaperConfiguration at) => Becomes(rule, at, PendingTerm.Skip);

    private static PaperConfiguration Bind(
        PaperConfiguration at,
        Variable target,
        PaperValue value,
        params Variable[] consumed
    ) => at with { Values = at.Values.RemoveRange(consumed).Add(target, value) };

    /// <summary>The paper's r_v(V), which closes the gaps that a variable's qubits leave, with the state that is left.</summary>
    private static PaperConfiguration Remove(PaperConfiguration at, Variable name, Density rest)
    {
        List<int> gone = [.. at.Values[name].Pointers().Order()];
        var values = at.Values.Remove(name);
        var moved = values
            .Where(each => gone.Count > 0 && each.Value.Summand.Qubits > 0)
            .Select(each =>
                KeyValuePair.Create(each.Key, each.Value.Renumber(qubit => qubit - ~gone.BinarySearch(qubit)))
            );
        return at with { Values = values.SetItems(moved), State = rest };
    }

    private static Reduction Measured(string rule, PaperConfiguration at, Measure measure, Side outcome)
    {
        var rest = at.State.Project(((PointerValue)at.Values[measure.Source]).Qubit, outcome == Side.Right);
        return Ends(rule, Bind(Remove(at, measure.Source, rest), measure.Target, PaperValue.Bit(outcome)));
    }

    /// <summary><c>if b then { M; while b do M }</c>, which is short for a <c>case</c> that puts the bit back.</summary>
    private static Case Unrolled(While loop)
    {
        Inject Restore(Side side) => new(loop.Guard, side, GuardContent, QplType.Bit) { Span = loop.Span };
        Sequence again = new([Restore(Side.Right), loop.Body, loop with { Index = loop.Index - 1 }]);
        return new(loop.Guard, GuardContent, Restore(Side.Left), GuardContent, again) { Span = loop.Span };
    }

    private Reduction ReduceFirst(PaperConfiguration at)
    {
        var values = at.Values;
        return at.Term.First switch
        {
            NewUnit t => Ends("unit", Bind(at, t.Target, PaperValue.Star)),
            Discard t => Ends(
                "discard",
                Remove(at, t.Source, at.State.TraceOut(values[t.Source].Pointers()))
            ),
            Copy t => Ends("copy", Bind(at, t.Target, values[t.Source])),
            NewQubit t => Ends(
                "qbit",
                Bind(
                    at with
                    {
                        State = at.State.Tensor(Density.Zeros(1)),
                    },
                    t.Target,
                    new PointerValue(at.State.Count)
                )
            ),
            Unitary t => Ends(
                "unitary",
                at with
                {
                    State = at.State.Apply(
                        t,
                        [.. t.Qubits.SelectMany(qubit => values[qubit].Pointers())],
                        name => values[name].Summand.Number
                    ),
                }
            ),
            While { Index: null } t => Becomes("while", at, Unrolled(t)),
            While { Index: 0 } t => Becomes("while^0", at, new Abort { Span = t.Span }),
            While t => Becomes("while^n", at, Unrolled(t)),
            Inject t => Ends(
                t.Side == Side.Left ? "left" : "right",
                Bind(at, t.Target, new InjectedValue(t.Side, t.Type, values[t.Source]), t.Source)
            ),
            Case t when values[t.Source] is InjectedValue { Side: Side.Left } sum => Becomes(
                "caseLeft",
                Bind(at, t.LeftVariable, sum.Content, t.Source),
                t.Left
            ),
            Case t when values[t.Source] is InjectedValue sum => Becomes(
                "caseRight",
                Bind(at, t.RightVariable, sum.Content, t.Source),
                t.Right
            ),
            Pair t => Ends(
                "pair",
                Bind(at, t.Target, new PairValue(values[t.First], values[t.Second]), t.First, t.Second)
            ),
            Unpair t when values[t.Source] is PairValue pair => Ends(
                "unpair",
                Bind(Bind(at, t.First, pair.First, t.Source), t.Second, pair.Second)
            ),
            Fold t => Ends("fold", Bind(at, t.Target, new FoldedValue(t.Type, values[t.Source]), t.Source)),
            Unfold t when values[t.Source] is FoldedValue folded => Ends(
                "unfold",
                Bind(at, t.Target, folded.Content, t.Source)
            ),
            Unfold t when values[t.Source] is NumeralValue number => Ends(
                "unfold",
                Bind(at, t.Target, number.Content, t.Source)
            ),
            Call t => Enter(t, at),

            // The core's abbreviations.
            Move t => Ends("move", Bind(at, t.Target, values[t.Source], t.Source)),
            Numeral t => Ends("numeral", Bind(at, t.Target, new NumeralValue(t.Value))),
            InputQubit t when TermMeaning.WireName(t.Wire) is var wire => Ends(
                "input",
                Bind(at, t.Target, values[wire], wire)
            ),
            Repeat t when values[t.Count].Summand.Number is var rounds => Becomes(
                "repeat",
                at with
                {
                    Values = values.Remove(t.Count),
                },
                rounds == 0
                    ? PendingTerm.Skip
                    : new Sequence([t.Body, new Numeral(t.Count, rounds - 1) { Span = t.Span }, t])
            ),
            _ => throw new UnreachableException("A well-formed configuration is never stuck."),
        };
    }

    private Reduction Enter(Call call, PaperConfiguration at)
    {
        var procedure = program.Procedures[call.Procedure];
        var calls = at.Term.Active.GetValueOrDefault(call.Procedure);
        if (calls == procedure.Index)
            return Becomes("call^0", at, new Abort { Span = call.Span });

        // Fresh names end in #1, #2, ...: the first such mark that no live variable has.
        var taken = at
            .Values.Keys.Append(call.Target)
            .Select(variable => variable.Name.Split('#')[^1])
            .ToHashSet();
        var mark = Enumerable.Range(1, taken.Count + 1).First(number => !taken.Contains($"{number}"));
        if (!bodies.TryGetValue((call, mark), out var body))
            bodies[(call, mark)] = body = Instance(procedure, call, mark);
        var active = procedure.Index is null
            ? at.Term.Active
            : at.Term.Active.SetItem(call.Procedure, calls + 1);
        var entered = at with { Term = PendingTerm.Of(body, active, at.Term.Rest) };
        return new(procedure.Index is null ? "call" : "call^n", at.Term.Rest is not null, entered);
    }

    /// <summary>
    /// The paper's M_α: the body, with its input and output named as in the call. That is a renaming only if both pairs of names are
    /// the same or both differ. Otherwise a last move gives the output its name.
    /// </summary>
    private static Term Instance(Procedure procedure, Call call, int mark)
    {
        var (input, output) = (procedure.Input.Variable, procedure.Output.Variable);
        Variable Name(Variable variable) =>
            variable == input ? call.Source
            : variable == output && call.Target != call.Source ? call.Target
            : new($"{variable.Name}#{mark}");
        var typed = TermRewriter.Rewrite(
            procedure.Body,
            type => type.Instantiate(call.TypeArguments),
            same => same
        );
        var body = new Renaming(Name).Apply(typed);
        return Name(output) == call.Target
            ? body
            : new Sequence([body, new Move(call.Target, Name(output)) { Span = call.Span }]);
    }
}
