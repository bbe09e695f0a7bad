using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Runtime.Tracing;

/// <summary>Gives each variable of a term another name. Arms that share a term still share it.</summary>
internal sealed class Renaming(Func<Variable, Variable> name)
{
    private readonly Dictionary<Term, Term> done = new(ReferenceEqualityComparer.Instance);

    public Term Apply(Term term) =>
        DeepStack.IsLow ? DeepStack.Continue(Apply, term)
        : done.TryGetValue(term, out var known) ? known
        : done[term] = term switch
        {
            Sequence t => t with { Terms = [.. t.Terms.Select(Apply)] },
            Abort => term,
            NewUnit t => t with { Target = name(t.Target) },
            NewQubit t => t with { Target = name(t.Target) },
            Discard t => t with { Source = name(t.Source) },
            Copy t => t with { Target = name(t.Target), Source = name(t.Source) },
            Measure t => t with { Target = name(t.Target), Source = name(t.Source) },
            Unitary t => t with
            {
                Qubits = [.. t.Qubits.Select(name)],
                Gate = t.Gate with { Arguments = [.. t.Gate.Arguments.Select(Apply)] },
            },
            While t => t with { Guard = name(t.Guard), Body = Apply(t.Body) },
            Inject t => t with { Target = name(t.Target), Source = name(t.Source) },
            Case t => new Case(
                name(t.Source),
                name(t.LeftVariable),
                Apply(t.Left),
                name(t.RightVariable),
                Apply(t.Right)
            )
            {
                Span = t.Span,
            },
            Pair t => t with { Target = name(t.Target), First = name(t.First), Second = name(t.Second) },
            Unpair t => t with { First = name(t.First), Second = name(t.Second), Source = name(t.Source) },
            Fold t => t with { Target = name(t.Target), Source = name(t.Source) },
            Unfold t => t with { Target = name(t.Target), Source = name(t.Source) },
            Call t => t with { Target = name(t.Target), Source = name(t.Source) },
            Move t => t with { Target = name(t.Target), Source = name(t.Source) },
            Numeral t => t with { Target = name(t.Target) },
            Repeat t => t with { Count = name(t.Count), Body = Apply(t.Body) },
            _ => throw new UnreachableException("Only the main program binds input wires."),
        };

    private Formula Apply(Formula angle) =>
        DeepStack.IsLow
            ? DeepStack.Continue(Apply, angle)
            : angle switch
            {
                VariableFormula number => new VariableFormula(name(number.Variable)),
                UnaryFormula unary => unary with { Operand = Apply(unary.Operand) },
                BinaryFormula binary => binary with
                {
                    Left = Apply(binary.Left),
                    Right = Apply(binary.Right),
                },
                _ => angle,
            };
}
