using Qplc.Language.Support;

namespace Qplc.Language.Core;

internal static class TermRewriter
{
    /// <summary>Replaces every type in a term, and then every call. Arms that share a term still share it.</summary>
    public static Term Rewrite(Term root, Func<QplType, QplType> type, Func<Call, Call> call)
    {
        Dictionary<Term, Term> arms = new(ReferenceEqualityComparer.Instance);
        return Visit(root);

        Term Visit(Term term) =>
            DeepStack.IsLow
                ? DeepStack.Continue(Visit, term)
                : term switch
                {
                    Sequence sequence => arms.TryGetValue(term, out var done)
                        ? done
                        : arms[term] = sequence with { Terms = [.. sequence.Terms.Select(Visit)] },
                    Case choice => choice with { Left = Visit(choice.Left), Right = Visit(choice.Right) },
                    While loop => loop with { Body = Visit(loop.Body) },
                    Repeat repeat => repeat with { Body = Visit(repeat.Body) },
                    Inject inject => inject with { Type = (SumType)type(inject.Type) },
                    Fold fold => fold with { Type = type(fold.Type) },
                    Call use => call(use with { TypeArguments = [.. use.TypeArguments.Select(type)] }),
                    _ => term,
                };
    }
}
