using Sprache;

namespace Qplc.Language.Lexing;

/// <summary>Additions to Sprache that need no knowledge of tokens.</summary>
internal static class Combinators
{
    private static readonly Cursor Nowhere = new("", 0);

    /// <summary>
    /// The first alternative that succeeds. Sprache's <c>Or</c> also merges the alternatives'
    /// failures, which is slow, and which <see cref="FurthestFailure"/> makes unnecessary.
    /// </summary>
    public static Parser<T> Choice<T>(params Parser<T>[] alternatives) =>
        input =>
        {
            foreach (var alternative in alternatives)
            {
                var result = alternative(input);
                if (result.WasSuccessful)
                    return result;
            }

            return Failure<T>();
        };

    /// <summary>Gives an empty array, and consumes nothing, where the parser fails.</summary>
    public static Parser<ImmutableArray<T>> OrEmpty<T>(this Parser<ImmutableArray<T>> parser) =>
        Choice(parser, Parse.Return(ImmutableArray<T>.Empty));

    /// <summary>Gives null, and consumes nothing, where the parser fails.</summary>
    public static Parser<T?> OrNull<T>(this Parser<T> parser)
        where T : struct
    {
        var present = parser.Select(value => (T?)value);
        return Choice(present, Parse.Return<T?>(null));
    }

    /// <summary>A failure has no place or reason of its own, so all share one object.</summary>
    public static IResult<T> Failure<T>() => SharedFailure<T>.Instance;

    private static class SharedFailure<T>
    {
        public static readonly IResult<T> Instance = Result.Failure<T>(Nowhere, "", []);
    }
}
