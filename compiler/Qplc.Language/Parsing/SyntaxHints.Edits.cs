using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Parsing;

// The edits that hints offer. Positions and ranges count the item's tokens, and an edit is null
// where it might change what the user meant.
internal sealed partial class SyntaxHints
{
    private SourceText Source => item[0].Span.Source!;

    private SourceSpan SpanOf(Range tokens)
    {
        var chosen = item[tokens];
        var start = chosen[0].Span.Start;
        return new(Source, start, chosen[^1].Span.End - start);
    }

    private string TextOf(Range tokens)
    {
        var span = SpanOf(tokens);
        return Source.Text.Substring(span.Start, span.Length);
    }

    private Replacement Replace(int position, string text) => new(item[position].Span, text);

    private Replacement Replace(Range tokens, string text) => new(SpanOf(tokens), text);

    /// <summary>An item without its <c>;</c> runs on into the next line, which is no part of the mistake.</summary>
    private int EndOfFirstLine()
    {
        var line = item[0].Span.Line;
        var onLine = item.TakeWhile(token => token.Span.Line == line);
        return onLine.TakeWhile(token => token.Text != ";").Count();
    }

    private Replacement? RemoveFirstWord()
    {
        if (item is not [var first, var second, ..])
            return null;
        return new(first.Span with { Length = second.Span.Start - first.Span.Start }, "");
    }

    private Replacement? RemoveEarlierSemicolon()
    {
        var before = Source.Text.AsSpan(0, item[0].Span.Start).TrimEnd();
        if (!before.EndsWith(";"))
            return null;
        return new(new(Source, before.Length - 1, 1), "");
    }

    /// <summary>For a name after some keywords, as in <c>qreg l[3]</c> or <c>use q = Qubit()</c>.</summary>
    private Replacement? DeclareQubits(int nameIndex) =>
        words[nameIndex..] switch
        {
            ["[", ..] => null,
            [var name, "[", ..] => Replace(..(nameIndex + 1), $"{name} = new qbit"),
            [var name, "=", "Qubit", "[", ..] => Replace(..(nameIndex + 3), $"{name} = new qbit"),
            [var name, "=", "Qubit", "(", ")", ..] => Replace(..(nameIndex + 5), $"new qbit {name}"),
            [_, "=", ..] or ["(", ..] => null,
            _ => Replace(..nameIndex, "new qbit"),
        };

    /// <summary>For <c>n += 1</c>. A longer operand would need brackets, unless it is added.</summary>
    private Replacement? SpellOutUpdate(Range assignment, string symbol)
    {
        var isOneToken = words[assignment.End..] is [_] or [_, ";", ..];
        if (assignment.Start.Value != 1 || (symbol != "+" && !isOneToken))
            return null;
        return Replace(assignment, $"= {words[0]} {symbol}");
    }
}
