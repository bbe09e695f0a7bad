using Qplc.Language.Text;

namespace Qplc.Lsp.Reading;

/// <summary>Finds the parts of a list of arguments or operands from its tokens alone.</summary>
internal static class CommaList
{
    /// <summary>What a token adds to the number of open round and square brackets.</summary>
    public static int BracketDelta(string token) =>
        token switch
        {
            "(" or "[" => 1,
            ")" or "]" => -1,
            _ => 0,
        };

    /// <summary>The position of the bracket that closes the one at a position, or null.</summary>
    public static int? CloserOf(ParsedFile file, int opener)
    {
        var depth = 0;
        for (var position = opener; position < file.Tokens.Count; position++)
        {
            depth += BracketDelta(file.TextAt(position));
            if (depth == 0)
                return position;
        }

        return null;
    }

    /// <summary>The text of each part.</summary>
    public static List<string> Split(ParsedFile file, List<Token> tokens)
    {
        List<List<Token>> parts =
        [
            [],
        ];
        var depth = 0;
        foreach (var token in tokens)
        {
            depth += BracketDelta(token.Text);
            if (token.Text == "," && depth == 0)
                parts.Add([]);
            else
                parts[^1].Add(token);
        }

        var written = parts.Where(part => part.Count > 0);
        return [.. written.Select(part => file.TextBetween(part[0], part[^1]))];
    }
}
