using Qplc.Language.Syntax;

namespace Qplc.Language.Formatting;

/// <summary>
/// Decides the column at which each line starts, by tracking the brackets and arms that are open.
/// <code>
/// case l of
///     nil -> first;
///            second
///   | x :: rest ->
///       body
/// </code>
/// </summary>
internal sealed class Indentation
{
    private const int Step = 2;

    /// <summary>Without a limit, the output for deeply nested blocks would have quadratic size.</summary>
    private const int MaxColumn = 120;

    private readonly Stack<Frame> frames = new([new Frame(FrameKind.Block, 0) { Content = 0 }]);

    private enum FrameKind
    {
        Block,
        Brackets,

        /// <summary>The arms of a <c>case</c> without braces.</summary>
        BareArms,
        BracedArms,
    }

    /// <summary>The column of a line that starts with a token, or with a comment before that token.</summary>
    /// <param name="previous">The token before the line, or "" at the start of the text.</param>
    /// <param name="token">The token, or "" if only comments are left.</param>
    public int ColumnOf(string previous, string token, bool startsWithComment)
    {
        var frame = frames.Peek();
        var column = token switch
        {
            "}" when !startsWithComment => InnermostBracket().Margin,
            ")" or "]" when !startsWithComment => frame.Margin,
            "|" => frame.Margin + Step,
            "" => 0,
            _ when Keywords.IsTopLevelOnly(token) => 0,
            _ when frame.IsInPattern => frame.Margin + 2 * Step,
            _ when IsContinuation(frame, previous, token) => frame.Content + 2 * Step,
            _ => frame.Content,
        };
        return Math.Min(column, MaxColumn);
    }

    /// <summary>Takes note of a token that has been written.</summary>
    /// <param name="endColumn">The column just after it.</param>
    /// <param name="endsLine">Whether the next token is on a later line.</param>
    public void Advance(string previous, string token, int endColumn, bool endsLine)
    {
        if (token == "}" || Keywords.IsTopLevelOnly(token))
            CloseBareArms();

        var frame = frames.Peek();
        frame.IsAfterArrow = false;
        switch (token)
        {
            case "of":
                frames.Push(new(FrameKind.BareArms, frame.Content) { IsInPattern = true });
                break;
            case "{" when previous == "of":
                frames.Pop();
                frames.Push(new(FrameKind.BracedArms, frame.Margin) { IsInPattern = true });
                break;
            case "{":
                frames.Push(new(FrameKind.Block, frame.Content));
                break;
            case "(" or "[" when endsLine:
                frames.Push(new(FrameKind.Brackets, frame.Content));
                break;
            case "(" or "[":
                frames.Push(new(FrameKind.Brackets, endColumn - 1) { Content = endColumn });
                break;
            case "}" or ")" or "]":
                frames.Pop();
                break;
            case "|" when frame.Kind != FrameKind.Block:
                frame.IsInPattern = true;
                break;
            case "->" or "→" when frame.IsInPattern:
                frame.IsInPattern = false;
                frame.IsAfterArrow = true;
                frame.Content = endsLine ? frame.Margin + 3 * Step : endColumn + 1;
                break;
        }
    }

    /// <summary>Whether a line continues a statement that started on an earlier one.</summary>
    private static bool IsContinuation(Frame frame, string previous, string token)
    {
        if (frame.Kind == FrameKind.Brackets || frame.IsAfterArrow)
            return false;
        return previous is not ("" or ";" or "{" or "}") && token is not ("}" or "else" or "{");
    }

    private Frame InnermostBracket() => frames.First(frame => frame.Kind != FrameKind.BareArms);

    private void CloseBareArms()
    {
        while (frames.Peek().Kind == FrameKind.BareArms)
            frames.Pop();
    }

    /// <summary>A block, a pair of brackets or a list of arms that is open.</summary>
    private sealed class Frame(FrameKind kind, int margin)
    {
        public FrameKind Kind { get; } = kind;

        /// <summary>The column of the statement that opened it, where its closing bracket goes.</summary>
        public int Margin { get; } = margin;

        /// <summary>The column of the lines inside it.</summary>
        public int Content { get; set; } = margin + Step;

        public bool IsInPattern { get; set; }

        /// <summary>Whether the last token was the arrow of an arm.</summary>
        public bool IsAfterArrow { get; set; }
    }
}
