using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>A type can double with each line of a program, and every later stage walks it, so its size has a limit.</summary>
internal static class TypeSize
{
    private const int MostParts = 100_000;

    /// <summary><paramref name="known"/> replaces a part by what has been inferred of it.</summary>
    public static void Require(QplType type, Token place, Func<QplType, QplType> known)
    {
        if (known(type).Parts().IsEmpty)
            return;
        var count = 0;
        for (Stack<QplType> pending = new([type]); pending.TryPop(out var next);)
        {
            if (++count > MostParts)
            {
                var message = $"this type has more than the limit of {MostParts} parts";
                throw DiagnosticException.Limit(Errors.TooLarge, place.Span, message, "a list holds any number of items in a small type");
            }

            foreach (var part in known(next).Parts())
                pending.Push(part);
        }
    }
}
