using Qplc.Language.Parsing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Formatting;

/// <summary>
/// Decides where lines break. The author's breaks stay, with at most one empty line in a row. But a
/// block of several lines has its <c>{</c> at the end of a line and its <c>}</c> at the start of one.
/// </summary>
internal sealed class LineBreaks
{
    private readonly List<Token> tokens;
    private readonly TokenRoles roles;

    // The number of line ends before each token. One more entry stands for the end of the text.
    private readonly int[] counts;

    /// <param name="tokens">All the tokens and comments of a program that parses.</param>
    public LineBreaks(SourceText source, List<Token> tokens, TokenRoles roles)
    {
        this.tokens = tokens;
        this.roles = roles;
        counts = new int[tokens.Count + 1];
        KeepWrittenBreaks(source);
        ExpandMultilineBlocks();
    }

    /// <summary>The number of line ends before a token: 2 leaves an empty line.</summary>
    public int Before(int index) => counts[index];

    public bool AnyBetween(int first, int last) =>
        counts.AsSpan(first + 1, last - first).ContainsAnyExcept(0);

    private static int MaxBetween(Token previous, Token next)
    {
        if (next.Text is "{" or ";" or "," && !previous.IsComment)
            return 0;
        if (previous.Text == "{" || next.Text == "}")
            return 1;
        return 2;
    }

    private void KeepWrittenBreaks(SourceText source)
    {
        for (var i = 1; i < tokens.Count; i++)
        {
            var previous = tokens[i - 1];
            var next = tokens[i];
            var gap = source.Text.AsSpan(previous.Span.End..next.Span.Start);
            counts[i] = Math.Min(gap.Count('\n'), MaxBetween(previous, next));
        }
    }

    private void ExpandMultilineBlocks()
    {
        Stack<int> openers = [];
        var lastBreak = 0;
        for (var i = 0; i < tokens.Count; i++)
        {
            if (counts[i] > 0)
                lastBreak = i;

            if (tokens[i].Text == "{")
            {
                openers.Push(i);
            }
            else if (tokens[i].Text == "}")
            {
                var opener = openers.Pop();
                if (lastBreak > opener)
                    ExpandBlock(opener, closer: i);
            }
        }
    }

    private void ExpandBlock(int opener, int closer)
    {
        // A comment may stay beside the opening brace.
        var first = opener + 1;
        while (counts[first] == 0 && tokens[first].IsComment)
            first++;
        counts[first] = Math.Max(counts[first], 1);
        counts[closer] = 1;

        var next = closer + 1;
        if (next < tokens.Count && ContinuesStatement(tokens[next]))
            counts[next] = 0;
    }

    /// <summary>A <c>do</c> or a <c>while</c> after a block may also start the next statement.</summary>
    private bool ContinuesStatement(Token token) =>
        token.Text == "else" || (token.Text is "do" or "while" && roles[token] == TokenRole.Keyword);
}
