using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>A type can double with each line of a program, and every later stage walks it, so its size has a limit.</summary>
internal static class TypeSize
{
    private const int MaxParts = 100_000;

    /// <summary>Inference walks a whole type at each level of it, so a list in a list counts as this many levels of nesting.</summary>
    private const int NestingPerInductive = 20;

    /// <summary><paramref name="known"/> replaces a part by what has been inferred of it.</summary>
    public static void Require(QplType type, Token place, Func<QplType, QplType> known)
    {
        if (known(type).Parts().IsEmpty)
            return;
        var count = 0;
        var deepest = (place.Span.Source?.Limits.Nesting ?? int.MaxValue) / NestingPerInductive;
        for (Stack<(QplType Type, int Depth)> pending = new([(type, 0)]); pending.TryPop(out var next); )
        {
            if (next.Depth > Math.Max(deepest, NestingPerInductive))
            {
                var message =
                    $"this type nests inductive types past the limit of {Math.Max(deepest, NestingPerInductive)} levels";
                throw DiagnosticException.Limit(
                    Errors.TooLarge,
                    place.Span,
                    message,
                    "the limit grows with --max-nesting"
                );
            }

            if (++count > MaxParts)
            {
                var message = $"this type has more than the limit of {MaxParts} parts";
                throw DiagnosticException.Limit(
                    Errors.TooLarge,
                    place.Span,
                    message,
                    "a list holds any number of items in a small type"
                );
            }

            foreach (var part in known(next.Type).Parts())
                pending.Push((part, next.Depth + (known(next.Type) is InductiveType ? 1 : 0)));
        }
    }
}
