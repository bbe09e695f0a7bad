using System.Diagnostics;
using System.Globalization;
using System.Text;
using Qplc.Language.Core;

namespace Qplc.Runtime.Tracing;

/// <summary>Prints the start of a term on one line.</summary>
internal sealed class TermText(CoreProgram program, int longest)
{
    private const int DeepestAngle = 6;

    private readonly StringBuilder text = new();

    public static string Shorten(string text, int longest) =>
        text.Length <= longest
            ? text
            : text[..(char.IsLowSurrogate(text[longest - 1]) ? longest - 2 : longest - 1)] + "…";

    public string Print(PendingTerm term)
    {
        text.Clear();
        foreach (var part in term.Parts().TakeWhile(_ => text.Length <= longest))
        {
            text.Append(part == term ? "" : "; ");
            Write(part.First, part.Active);
        }

        return Shorten(text.ToString(), longest);
    }

    private static string Superscript(long? index) => index is null ? "" : $"^{index}";

    private static string Print(Gate gate) =>
        string.Concat(Enumerable.Repeat("ctrl ", gate.Controls))
        + (gate.IsInverse ? "inv " : "")
        + gate.Definition.Name
        + (
            gate.Arguments.IsEmpty
                ? ""
                : $"({string.Join(", ", gate.Arguments.Select(angle => Print(angle, 0)))})"
        );

    private static string Print(Formula angle, int depth) =>
        angle switch
        {
            _ when depth > DeepestAngle => "…",
            ConstantFormula { Value.Real: Math.PI } => "pi",
            ConstantFormula constant => constant.Value.Real.ToString("G6", CultureInfo.InvariantCulture),
            VariableFormula number => number.Variable.Name,
            UnaryFormula { Operator: UnaryOperator.Negate } negated =>
                $"-{Print(negated.Operand, depth + 1)}",
            UnaryFormula call =>
                $"{call.Operator.ToString().ToLowerInvariant()}({Print(call.Operand, depth + 1)})",
            BinaryFormula both
                when $"{Print(both.Left, depth + 1)} {"+-*/^"[(int)both.Operator]} {Print(both.Right, depth + 1)}"
                    is var sum => depth == 0 ? sum : $"({sum})",
            _ => throw new UnreachableException(),
        };

    /// <summary>Each level of nesting adds text, so the limit on length also limits the depth.</summary>
    private void Write(Term term, ImmutableSortedDictionary<string, long> active)
    {
        void Block(string before, Term body, string after)
        {
            text.Append(before);
            var parts = text.Length > longest ? [] : PendingTerm.Of(body, active, null).Parts();
            foreach (var (index, part) in parts.TakeWhile(_ => text.Length <= longest).Index())
            {
                text.Append(index == 0 ? "" : "; ");
                Write(part.First, active);
            }

            text.Append(after);
        }

        switch (term)
        {
            case While loop:
                Block($"while{Superscript(loop.Index)} {loop.Guard} do {{ ", loop.Body, " }");
                break;
            case Repeat repeat:
                Block($"repeat {repeat.Count} do {{ ", repeat.Body, " }");
                break;
            case Case choice:
                Block($"case {choice.Source} of {{ left {choice.LeftVariable} → ", choice.Left, " | ");
                Block($"right {choice.RightVariable} → ", choice.Right, " }");
                break;
            default:
                text.Append(Simple(term, active));
                break;
        }
    }

    private string Simple(Term term, ImmutableSortedDictionary<string, long> active) =>
        term switch
        {
            Sequence => "skip",
            Abort => "abort",
            NewUnit t => $"new unit {t.Target}",
            NewQubit t => $"new qbit {t.Target}",
            Discard t => $"discard {t.Source}",
            Copy t => $"{t.Target} = copy {t.Source}",
            Measure t => $"{t.Target} = measure {t.Source}",
            Unitary t => $"{string.Join(", ", t.Qubits)} *= {Print(t.Gate)}",
            Inject t => $"{t.Target} = {(t.Side == Side.Left ? "left" : "right")} {t.Source}",
            Pair t => $"{t.Target} = ({t.First}, {t.Second})",
            Unpair t => $"({t.First}, {t.Second}) = {t.Source}",
            Fold t => $"{t.Target} = fold {t.Source}",
            Unfold t => $"{t.Target} = unfold {t.Source}",
            Call t when program.Procedures[t.Procedure] is var callee =>
                $"{t.Target} = {callee.SourceName}{Superscript(callee.Index - active.GetValueOrDefault(t.Procedure))}({t.Source})",
            Move t => $"{t.Target} = {t.Source}",
            Numeral t => $"{t.Target} = {t.Value}",
            InputQubit t => $"{t.Target} = {Denotation.TermMeaning.WireName(t.Wire)}",
            _ => throw new UnreachableException(),
        };
}
