using System.Diagnostics;
using System.Text;
using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Runtime.Tracing;

/// <summary>Prints the start of a term on one line, in at most <paramref name="maxLength"/> characters.</summary>
internal sealed class TermText(CoreProgram program, int maxLength)
{
    private readonly StringBuilder text = new();

    private bool IsFull => text.Length > maxLength;

    /// <summary>Cuts a long text short with an ellipsis, without splitting a surrogate pair.</summary>
    public static string Truncate(string text, int maxLength)
    {
        if (text.Length <= maxLength)
            return text;

        var keptLength = maxLength - 1;
        if (char.IsLowSurrogate(text[keptLength]))
            keptLength--;
        return text[..keptLength] + "…";
    }

    public string Print(PendingTerm term)
    {
        text.Clear();
        WriteSequence(term);
        return Truncate(text.ToString(), maxLength);
    }

    private static string PrintIndex(long? index)
    {
        if (index is null)
            return "";
        return $"^{index}";
    }

    private static string Join(ImmutableArray<Variable> variables) => string.Join(", ", variables);

    private static string PrintRange(CountedLoop loop)
    {
        if (loop.IsReversed)
            return $"reverse({loop.From}..{loop.To})";
        return $"{loop.From}..{loop.To}";
    }

    private static string PrintOperation(Primitive primitive)
    {
        var symbol = SymbolOf(primitive.Operator);
        if (primitive.Operands is [var only])
            return $"{symbol}{only}";
        return string.Join($" {symbol} ", primitive.Operands);
    }

    private static string SymbolOf(PrimitiveOperator operation) =>
        operation switch
        {
            PrimitiveOperator.Not => "!",
            PrimitiveOperator.And => "&&",
            PrimitiveOperator.Or => "||",
            PrimitiveOperator.Equal => "==",
            PrimitiveOperator.Less => "<",
            PrimitiveOperator.Add => "+",
            PrimitiveOperator.Subtract => "-",
            PrimitiveOperator.Multiply => "*",
            PrimitiveOperator.Divide => "div",
            PrimitiveOperator.Remainder => "%",
            PrimitiveOperator.Power => "^",
            _ => throw new UnreachableException(),
        };

    private static string PrintDelay(Delay delay)
    {
        var unit = delay.Unit.ToString().ToLowerInvariant();
        return $"delay({GateText.Print(delay.Duration)} {unit}) {Join(delay.Operands)}";
    }

    private void WriteSequence(PendingTerm sequence)
    {
        foreach (var part in sequence.Parts())
        {
            if (IsFull)
                return;
            if (part != sequence)
                text.Append("; ");
            WriteTerm(part.First, part.ActiveCalls);
        }
    }

    private void WriteTerm(Term term, ActiveCalls activeCalls)
    {
        // Each level of nesting adds text, so the limit on length also limits this recursion.
        void WriteBlock(string opening, Term body, string closing)
        {
            text.Append(opening);
            if (!IsFull)
                WriteSequence(PendingTerm.Prepend(body, activeCalls, rest: null));
            text.Append(closing);
        }

        switch (term)
        {
            case While loop:
                WriteBlock($"while{PrintIndex(loop.Index)} {loop.Guard} do {{ ", loop.Body, " }");
                break;
            case Repeat repeat:
                WriteBlock($"repeat {repeat.Count} do {{ ", repeat.Body, " }");
                break;
            case CountedLoop loop:
                WriteBlock($"for {loop.Counter} in {PrintRange(loop)} do {{ ", loop.Body, " }");
                break;
            case Case choice:
                WriteBlock($"case {choice.Source} of {{ left {choice.LeftVariable} → ", choice.Left, " | ");
                WriteBlock($"right {choice.RightVariable} → ", choice.Right, " }");
                break;
            default:
                text.Append(PrintSimpleTerm(term, activeCalls));
                break;
        }
    }

    private string PrintSimpleTerm(Term term, ActiveCalls activeCalls) =>
        term switch
        {
            Sequence => "skip",
            Abort => "abort",
            NewUnit unit => $"new unit {unit.Target}",
            NewQubit qubit => $"new qbit {qubit.Target}",
            Discard discard => $"discard {discard.Source}",
            Copy copy => $"{copy.Target} = copy {copy.Source}",
            Measure measure => $"{measure.Target} = measure {measure.Source}",
            Unitary unitary => $"{Join(unitary.Qubits)} *= {GateText.Print(unitary.Gate)}",
            Inject { Side: Side.Left } inject => $"{inject.Target} = left {inject.Source}",
            Inject inject => $"{inject.Target} = right {inject.Source}",
            Pair pair => $"{pair.Target} = ({pair.First}, {pair.Second})",
            Unpair unpair => $"({unpair.First}, {unpair.Second}) = {unpair.Source}",
            Fold fold => $"{fold.Target} = fold {fold.Source}",
            Unfold unfold => $"{unfold.Target} = unfold {unfold.Source}",
            Call call => PrintCall(call, activeCalls),
            Move move => $"{move.Target} = {move.Source}",
            Numeral numeral => $"{numeral.Target} = {numeral.Value}",
            InputQubit input => $"{input.Target} = {TermMeaning.WireName(input.Wire)}",
            Primitive primitive => $"{primitive.Target} = {PrintOperation(primitive)}",
            RealValue real => $"{real.Target} = {GateText.Print(real.Formula)}",
            NewQubits qubits => $"{qubits.Target} = new qbit[{qubits.Count}]",
            ListLength length => $"{length.Target} = #{length.List}",
            CopyItem copy => $"{copy.Target} = {copy.List}[{copy.Index}]",
            TakeItems take => $"({Join(take.Items)}, {take.Rest}) = take {take.List}[{Join(take.Indices)}]",
            PutItems put => $"{put.List} = put {Join(put.Items)} in {put.Rest}[{Join(put.Indices)}]",
            Barrier barrier => $"barrier {Join(barrier.Operands)}",
            Delay delay => PrintDelay(delay),
            _ => throw new UnreachableException(),
        };

    private string PrintCall(Call call, ActiveCalls activeCalls)
    {
        var callee = program.Procedures[call.Procedure];
        var index = PrintIndex(activeCalls.RemainingIndex(callee));
        return $"{call.Target} = {callee.SourceName}{index}({call.Source})";
    }
}
