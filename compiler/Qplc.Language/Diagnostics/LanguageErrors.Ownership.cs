using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

// Breaches of the affine rules: a use moves a variable, and paths that meet must agree on which
// variables are live. A parameter named move is where the other path consumed the variable, if it did.
internal static partial class LanguageErrors
{
    private const int UsedAfterMoveCode = 204;
    private const int StillLiveCode = 205;
    private const int UnbalancedCode = 206;

    public static Diagnostic UsedAfterMove(Token name, SourceSpan move, bool isClassical)
    {
        var message = $"'{name.Text}' is used after it was moved";
        var help = isClassical ? $"to keep it, write 'copy {name.Text}' there" : null;
        return Error(UsedAfterMoveCode, name.Span, message, help, MovedHere(move));
    }

    public static Diagnostic BoundWhileLive(Token name, SourceSpan earlierBinding) =>
        Error(
            StillLiveCode,
            name.Span,
            $"'{name.Text}' is still live",
            $"add 'discard {name.Text}' first",
            BoundHere(earlierBinding)
        );

    public static Diagnostic LiveInSomeArms(SourceSpan statement, Token binding, SourceSpan? move) =>
        Error(
            UnbalancedCode,
            statement,
            $"'{binding.Text}' is live at the end of one arm but not of another",
            $"add 'discard {binding.Text}' to each arm where it is live, or bind it in the others",
            MovedOrBoundHere(move, binding)
        );

    public static Diagnostic LiveOnlyAtLoopEntry(SourceSpan loop, Token binding, SourceSpan? move) =>
        Error(
            UnbalancedCode,
            loop,
            $"'{binding.Text}' is live at this loop's entry but not at the end of its body",
            $"bind '{binding.Text}' again in the body",
            MovedOrBoundHere(move, binding)
        );

    public static Diagnostic LiveOnlyAtLoopEnd(SourceSpan loop, Token binding, SourceSpan? move) =>
        Error(
            UnbalancedCode,
            loop,
            $"'{binding.Text}' is live at the end of this loop's body but not at its entry",
            $"add 'discard {binding.Text}' to the body",
            MovedOrBoundHere(move, binding)
        );

    /// <param name="move">Where the output was moved, or the default if it was never bound.</param>
    public static Diagnostic OutputNotLive(Token output, string procedure, SourceSpan move) =>
        Error(
            UnbalancedCode,
            output.Span,
            $"the output '{output.Text}' is not live at the end of '{procedure}'",
            $"bind it on every path, as in '{output.Text} = ...'",
            MovedHere(move)
        );

    public static Diagnostic LiveAtProcedureEnd(Token binding, string procedure) =>
        Error(
            UnbalancedCode,
            binding.Span,
            $"'{binding.Text}' is still live at the end of '{procedure}'",
            $"add 'discard {binding.Text}', or make it an output"
        );

    private static Note MovedOrBoundHere(SourceSpan? move, Token binding)
    {
        if (move is { } span)
            return MovedHere(span);
        return BoundHere(binding.Span);
    }
}
