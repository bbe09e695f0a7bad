using Qplc.Language.Syntax;

namespace Qplc.Language.Formatting;

/// <summary>
/// Follows the brackets and the arms that are open, to say where a line starts.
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
    private const int Deepest = 120;

    private readonly Stack<Frame> frames = new([new(Kind.Block, 0) { Content = 0 }]);

    private enum Kind
    {
        Block,
        Brackets,
        BareArms,
        BracedArms,
    }

    /// <summary>The column for a line that starts with <paramref name="next"/>, or with a comment before it.</summary>
    public int Before(string last, string next, bool isComment)
    {
        var frame = frames.Peek();
        var column = next switch
        {
            "}" when !isComment => frames.First(open => open.Kind != Kind.BareArms).Margin,
            ")" or "]" when !isComment => frame.Margin,
            "|" => frame.Margin + Step,
            "" => 0,
            _ when ProgramGrammar.IsTopLevelOnly(next) => 0,
            _ when frame.IsAtPattern => frame.Margin + 2 * Step,
            "}" or "else" or "{" => frame.Content,
            _ when frame.Kind == Kind.Brackets || frame.IsAtBody || last is "" or ";" or "{" or "}" =>
                frame.Content,
            _ => frame.Content + 2 * Step,
        };
        return Math.Min(column, Deepest);
    }

    /// <summary>Notes a token that was written, and ended at <paramref name="column"/>.</summary>
    public void Pass(string last, string token, int column, bool endsLine)
    {
        while ((token == "}" || ProgramGrammar.IsTopLevelOnly(token)) && frames.Peek().Kind == Kind.BareArms)
            frames.Pop();
        var frame = frames.Peek();
        frame.IsAtBody = false;
        switch (token)
        {
            case "of":
                frames.Push(new(Kind.BareArms, frame.Content) { IsAtPattern = true });
                break;
            case "{" when last == "of":
                frames.Push(new(Kind.BracedArms, frames.Pop().Margin) { IsAtPattern = true });
                break;
            case "{":
                frames.Push(new(Kind.Block, frame.Content));
                break;
            case "(" or "[":
                frames.Push(
                    endsLine
                        ? new(Kind.Brackets, frame.Content)
                        : new(Kind.Brackets, column - 1) { Content = column }
                );
                break;
            case "}" or ")" or "]":
                frames.Pop();
                break;
            case "|" when frame.Kind != Kind.Block:
                frame.IsAtPattern = true;
                break;
            case "->" or "→" when frame.IsAtPattern:
                (frame.IsAtPattern, frame.IsAtBody, frame.Content) = (
                    false,
                    true,
                    endsLine ? frame.Margin + 3 * Step : column + 1
                );
                break;
        }
    }

    private sealed class Frame(Kind kind, int margin)
    {
        public Kind Kind { get; } = kind;

        /// <summary>The column of the statement that opened it.</summary>
        public int Margin { get; } = margin;

        public int Content { get; set; } = margin + Step;

        public bool IsAtPattern { get; set; }

        /// <summary>Whether the last token was an arm's arrow.</summary>
        public bool IsAtBody { get; set; }
    }
}
