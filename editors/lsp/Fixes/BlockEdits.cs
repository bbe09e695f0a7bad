using Qplc.Language.Diagnostics;
using Qplc.Language.Parsing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Lsp.Reading;

namespace Qplc.Lsp.Fixes;

/// <summary>Adds statements and arms, on lines of their own where their neighbours have such lines.</summary>
internal sealed class BlockEdits(ParsedFile file)
{
    private readonly SourceText source = file.Source;

    public static string LineEndOf(SourceText source)
    {
        if (source.Original.Contains("\r\n", StringComparison.Ordinal))
            return "\r\n";
        return "\n";
    }

    public Replacement InsertBefore(SourceSpan statement, string text) =>
        Replacement.Before(statement, $"{text};{GapBefore(statement.Start)}");

    /// <summary>Makes a statement the last of one of the blocks or arms of a statement or a procedure.</summary>
    /// <param name="head">The statement's keyword, or the procedure's name.</param>
    public IEnumerable<Replacement> Append(SourceSpan head, int position, string text)
    {
        var owner = file.ItemAround(head.Start)?.Item;
        while (owner is IfStatement { Else: [IfStatement elseIf] } && owner.Head.Span != head)
            owner = elseIf;

        // The keyword may belong to an expression, which has no block.
        if (owner?.Head.Span != head)
            return [];
        return Append(owner, position, text);
    }

    public Replacement AddArm(CaseStatement statement, string arm)
    {
        // After an inner 'case' without braces, the arm would become one of that. No other arm
        // overlaps the new one, so it can as well come first.
        var last = BlockOf(statement, statement.Arms.Length - 1);
        if (last.Items is [.., CaseStatement inner] && !HasBraces(inner))
            return Replacement.Before(FirstPatternOf(statement).Span, $"{arm} | ");

        // The bar goes under the one after the first arm.
        var gap = " ";
        var afterFirstArm = file.CountBefore(BlockOf(statement, 0).Span.End);
        if (file.TextAt(afterFirstArm) == "|")
            gap = GapBefore(file.Tokens[afterFirstArm].Span.Start);

        // A declaration may follow the last arm, and then needs a semicolon before it again.
        var end = LastTokenOf(last);
        if (end.Text == ";")
            arm += ";";
        return Replacement.After(end.Span, $"{gap}| {arm}");
    }

    private IEnumerable<Replacement> Append(Item owner, int position, string text)
    {
        if (owner is not IfStatement branch || position == 0)
            return AppendTo(BlockOf(owner, position), text);

        var closer = file.CountBefore(BlockOf(owner, 0).Span.End);
        if (file.TextAt(closer + 1) != "else")
            return [Replacement.After(file.Tokens[closer].Span, $" else {{ {text} }}")];
        if (file.TextAt(closer + 2) == "if")
            return AppendToEachArm(branch.Else[0], armCount: 2, text);
        return AppendTo(BlockOf(owner, position), text);
    }

    private IEnumerable<Replacement> AppendToEachArm(Item owner, int armCount, string text) =>
        Enumerable.Range(0, armCount).SelectMany(position => Append(owner, position, text));

    private IEnumerable<Replacement> AppendTo(BlockExtent block, string text)
    {
        var end = LastTokenOf(block);
        if (block.Items is not [.., var last])
            return [Replacement.After(end.Span, $" {text}")];
        if (last is AbortStatement)
            return [];

        // A 'case' without braces runs to the end of the block, so nothing can follow it.
        if (last is CaseStatement inner && !HasBraces(inner))
            return AppendToEachArm(inner, inner.Arms.Length, text);

        var lastExtent = file.Items.First(extent => ReferenceEquals(extent.Item, last));
        var gap = GapBefore(lastExtent.Span.Start);
        if (end.Text == ";")
            return [Replacement.After(end.Span, $"{gap}{text};")];
        return [Replacement.After(end.Span, $";{gap}{text}")];
    }

    /// <summary>No header holds a block, so each of an item's is the next to start after the one before.</summary>
    private BlockExtent BlockOf(Item owner, int position)
    {
        var after = owner.Head.Span.End;
        if (position > 0)
            after = BlockOf(owner, position - 1).Span.End;
        return file.Blocks.First(block => block.Span.Start > after);
    }

    private Token LastTokenOf(BlockExtent block) => file.Tokens[file.CountBefore(block.Span.End) - 1];

    /// <summary>The position of the token after the <c>of</c>.</summary>
    private int StartOfArms(CaseStatement statement)
    {
        var keyword = file.CountBefore(statement.Head.Span.Start);
        return file.Tokens.FindIndex(keyword, token => token.Text == "of") + 1;
    }

    private bool HasBraces(CaseStatement statement) => file.TextAt(StartOfArms(statement)) == "{";

    private Token FirstPatternOf(CaseStatement statement) =>
        file.Tokens.Skip(StartOfArms(statement)).First(token => token.Text is not ("{" or "|"));

    /// <summary>A line break and the indentation, if a token starts its line, and otherwise a space.</summary>
    private string GapBefore(int offset)
    {
        var before = source.Text[source.StartOf(source.LineAt(offset))..offset];
        if (!string.IsNullOrWhiteSpace(before))
            return " ";
        return LineEndOf(source) + before;
    }
}
