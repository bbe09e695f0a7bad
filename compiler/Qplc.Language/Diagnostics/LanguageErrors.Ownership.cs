using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

// Breaches of the affine rules: a use moves a variable, and paths that meet must agree on which
// variables are live. A parameter named move is where the other path consumed the variable, if it did.
internal static partial class LanguageErrors
{
    private const int UsedAfterMoveCode = 204;
    private const int StillLiveCode = 205;
    private const int UnbalancedCode = 206;
    private const int DroppedCode = 209;

    public static Diagnostic UsedAfterMove(Token name, SourceSpan move, bool isClassical)
    {
        var message = $"'{name.Text}' is used after it was moved";
        var help = isClassical ? $"to keep it, write 'copy {name.Text}' there" : null;
        return Error(UsedAfterMoveCode, name.Span, message, help, MovedHere(move));
    }

    public static Diagnostic UsedAfterDiscard(Token name, SourceSpan discard)
    {
        Note note = new(discard, "it was discarded here");
        return Error(
            UsedAfterMoveCode,
            name.Span,
            $"'{name.Text}' is used after it was discarded",
            note: note
        );
    }

    /// <param name="keyword">The branch or the loop.</param>
    public static Diagnostic DroppedAsUnbound(Token name, Token keyword) =>
        Error(
            DroppedCode,
            name.Span,
            $"'{name.Text}' was dropped, because it has a value on only some paths through the '{keyword.Text}'",
            $"give '{name.Text}' a value before that statement, or on every path",
            new(keyword.Span, "the paths meet at the end of this")
        );

    public static Diagnostic DroppedAsMismatched(Token name, TypeMismatch types, SourceSpan binding) =>
        Error(
            DroppedCode,
            name.Span,
            $"'{name.Text}' was dropped, because it is {types.Expected} on one path and {types.Found} on another",
            "give it the same type on every path",
            BoundHere(binding)
        );

    public static Diagnostic BoundWhileLive(Token name, SourceSpan earlierBinding, bool isClassical) =>
        Error(
            StillLiveCode,
            name.Span,
            $"'{name.Text}' is still live",
            DiscardHelp($"add 'discard {name.Text}' first", isClassical, new DiscardFirst(name.Text)),
            BoundHere(earlierBinding)
        );

    /// <param name="arms">The positions of those in which it is live.</param>
    public static Diagnostic LiveInSomeArms(
        SourceSpan statement,
        ImmutableArray<int> arms,
        Token binding,
        SourceSpan? move,
        bool isClassical
    ) =>
        Error(
            UnbalancedCode,
            statement,
            $"'{binding.Text}' is live at the end of one arm but not of another",
            DiscardHelp(
                $"add 'discard {binding.Text}' to each arm where it is live, or bind it in the others",
                isClassical,
                new DiscardLast(binding.Text, statement, arms)
            ),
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

    public static Diagnostic LiveOnlyAtLoopEnd(
        SourceSpan loop,
        Token binding,
        SourceSpan? move,
        bool isClassical
    ) =>
        Error(
            UnbalancedCode,
            loop,
            $"'{binding.Text}' is live at the end of this loop's body but not at its entry",
            DiscardHelp(
                $"add 'discard {binding.Text}' to the body",
                isClassical,
                new DiscardLast(binding.Text, loop, [0])
            ),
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

    public static Diagnostic LiveAtProcedureEnd(Token binding, Token procedure, bool isClassical) =>
        Error(
            UnbalancedCode,
            binding.Span,
            $"'{binding.Text}' is still live at the end of '{procedure.Text}'",
            DiscardHelp(
                $"add 'discard {binding.Text}', or make it an output",
                isClassical,
                new DiscardLast(binding.Text, procedure.Span, [0])
            )
        );

    public static Diagnostic LeftOutOfOutput(Token keyword, Token binding) =>
        Error(
            UnbalancedCode,
            keyword.Span,
            $"'output' leaves out '{binding.Text}', which may hold a qubit",
            DiscardHelp(
                $"add 'discard {binding.Text}', measure it, or name it here",
                isClassical: false,
                new DiscardFirst(binding.Text),
                Replacement.After(keyword.Span, $" {binding.Text},")
            ),
            BoundHere(binding.Span)
        );

    public static Diagnostic LoopVariableLeftLive(Token name) =>
        Error(
            UnbalancedCode,
            name.Span,
            $"'{name.Text}' may hold a qubit, and is still live at the end of an iteration",
            DiscardHelp("use it up, or work in place with 'for x in l do { ... }'", isClassical: false)
        );

    /// <param name="keyword">The <c>for</c> that puts it back, or the <c>within</c> that undoes gates on it.</param>
    public static Diagnostic NotLeftLive(Token keyword, Token name, SourceSpan? move) =>
        Error(
            UnbalancedCode,
            keyword.Span,
            $"this '{keyword.Text}' needs '{name.Text}' to be live at the end of its body",
            $"bind '{name.Text}' again in the body",
            MovedOrBoundHere(move, name)
        );

    private static Hint DiscardHelp(string help, bool isClassical, params Remedy[] remedies)
    {
        if (isClassical)
            return new(help, remedies);
        return new($"a qubit is never dropped silently: {help}", remedies);
    }

    private static Note MovedOrBoundHere(SourceSpan? move, Token binding)
    {
        if (move is { } span)
            return MovedHere(span);
        return BoundHere(binding.Span);
    }
}
