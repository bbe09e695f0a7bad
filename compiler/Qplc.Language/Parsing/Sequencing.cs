using Qplc.Language.Lexing;
using Sprache;

namespace Qplc.Language.Parsing;

/// <summary>
/// What the <c>from</c> and <c>select</c> clauses of the grammars call. Being in the grammars' own
/// namespace, these take precedence over Sprache's, which build several new parsers on each use.
/// </summary>
internal static class Sequencing
{
    public static Parser<TResult> Select<T, TResult>(this Parser<T> parser, Func<T, TResult> convert) =>
        input =>
        {
            var parsed = parser(input);
            if (!parsed.WasSuccessful)
                return Combinators.Failure<TResult>();
            return Result.Success(convert(parsed.Value), parsed.Remainder);
        };

    public static Parser<TResult> SelectMany<TFirst, TSecond, TResult>(
        this Parser<TFirst> parser,
        Func<TFirst, Parser<TSecond>> next,
        Func<TFirst, TSecond, TResult> combine
    ) =>
        input =>
        {
            var first = parser(input);
            if (!first.WasSuccessful)
                return Combinators.Failure<TResult>();

            var second = next(first.Value)(first.Remainder);
            if (!second.WasSuccessful)
                return Combinators.Failure<TResult>();
            return Result.Success(combine(first.Value, second.Value), second.Remainder);
        };
}
