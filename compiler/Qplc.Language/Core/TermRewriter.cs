using System.Diagnostics;
using Qplc.Language.Support;

namespace Qplc.Language.Core;

/// <summary>Copies a term with other types and calls in it, as when instantiating a generic body.</summary>
internal sealed class TermRewriter
{
    private readonly Func<QplType, QplType> rewriteType;
    private readonly Func<Call, Call> rewriteCall;

    // Arms that share a block must still share it afterwards, or the term could grow exponentially.
    private readonly Dictionary<Term, Term> rewrittenBlocks = new(ReferenceEqualityComparer.Instance);

    private TermRewriter(Func<QplType, QplType> rewriteType, Func<Call, Call> rewriteCall)
    {
        this.rewriteType = rewriteType;
        this.rewriteCall = rewriteCall;
    }

    /// <param name="type">Replaces each type.</param>
    /// <param name="call">Replaces each call, after its type arguments have been replaced.</param>
    public static Term Rewrite(Term root, Func<QplType, QplType> type, Func<Call, Call> call) =>
        new TermRewriter(type, call).Visit(root);

    private Term Visit(Term term)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Visit, term);

        return term switch
        {
            Sequence block => VisitBlock(block),
            Case choice => choice with { Left = Visit(choice.Left), Right = Visit(choice.Right) },
            While loop => loop with { Body = Visit(loop.Body) },
            Repeat repeat => repeat with { Body = Visit(repeat.Body) },
            CountedLoop loop => loop with { Body = Visit(loop.Body) },
            Primitive primitive => primitive with { OperandType = rewriteType(primitive.OperandType) },
            Inject inject => inject with { Type = (SumType)rewriteType(inject.Type) },
            Fold fold => fold with { Type = rewriteType(fold.Type) },
            Call call => VisitCall(call),
            Abort or NewUnit or NewQubit or InputQubit or Numeral or Discard or Copy or Move => term,
            Measure or Unitary or Pair or Unpair or Unfold => term,
            RealValue or InputReal or Barrier or Delay => term,
            NewQubits or ListLength or CopyItem or TakeItems or PutItems => term,
            _ => throw new UnreachableException(),
        };
    }

    private Term VisitBlock(Sequence block)
    {
        if (rewrittenBlocks.TryGetValue(block, out var rewritten))
            return rewritten;

        rewritten = block with { Terms = [.. block.Terms.Select(Visit)] };
        rewrittenBlocks[block] = rewritten;
        return rewritten;
    }

    private Call VisitCall(Call call)
    {
        var typeArguments = call.TypeArguments.Select(rewriteType);
        return rewriteCall(call with { TypeArguments = [.. typeArguments] });
    }
}
