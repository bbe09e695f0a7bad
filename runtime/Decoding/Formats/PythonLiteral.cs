using System.Text;
using System.Text.RegularExpressions;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>
/// Translates what Python's <c>print</c> gives into JSON. A call stands for its first argument,
/// and NumPy's arrays need no commas.
/// <code>
/// Counter({(1, 0): np.int64(5)})   gives   {"(1,0)":5}
/// [[ True False]]                  gives   [[true,false]]
/// </code>
/// </summary>
internal sealed partial class PythonLiteral(CountsFile file)
{
    /// <summary>Below the JSON parser's own limit, so that the translation always parses.</summary>
    private const int MaxDepth = 60;

    private readonly string text = file.Text;
    private readonly StringBuilder json = new();
    private int position;

    /// <summary>Whether a dictionary had integers as keys, which JSON cannot show.</summary>
    public bool HasIntegerKeys { get; private set; }

    public string ToJson()
    {
        CopyValue(depth: 0);
        SkipSpace();
        if (position < text.Length)
            throw Unexpected();
        return json.ToString();
    }

    private void CopyValue(int depth)
    {
        if (depth > MaxDepth)
            throw Unexpected();

        if (Accept('{'))
            CopyDictionary(depth);
        else if (Accept('['))
            CopySequence(']', depth);
        else if (Accept('('))
            CopySequence(')', depth);
        else if (Take(QuotedText()) is { IsEmpty: false } quoted)
            AppendString(quoted[1..^1]);
        else
            CopyWordOrCall(depth);
    }

    private void CopySequence(char closer, int depth)
    {
        json.Append('[');
        for (var isFirst = true; !Accept(closer); isFirst = false)
        {
            if (!isFirst)
                json.Append(',');
            CopyValue(depth + 1);
            Accept(',');
        }

        json.Append(']');
    }

    private void CopyDictionary(int depth)
    {
        json.Append('{');
        for (var isFirst = true; !Accept('}'); isFirst = false)
        {
            if (!isFirst)
                json.Append(',');
            CopyKey(depth + 1);
            if (!Accept(':'))
                throw Unexpected();
            json.Append(':');
            CopyValue(depth + 1);
            Accept(',');
        }

        json.Append('}');
    }

    /// <summary>A key of JSON must be a string, so any other key is put in quotes.</summary>
    private void CopyKey(int depth)
    {
        var start = json.Length;
        CopyValue(depth);
        var key = json.ToString(start, json.Length - start);
        if (key[0] == '"')
            return;

        json.Length = start;
        HasIntegerKeys |= char.IsAsciiDigit(key[0]);
        if (key[0] == '[')
            key = $"({key[1..^1]})";
        AppendString(key);
    }

    private void CopyWordOrCall(int depth)
    {
        var start = position;
        var word = Take(Word());
        if (word.IsEmpty)
            throw Unexpected();
        if (word is "...")
            throw RuntimeDiagnostics.PrintIsAbridged(file.At(start));

        if (text.AsSpan(position).StartsWith('('))
            CopyCall(depth);
        else
            AppendWord(word);
    }

    private void CopyCall(int depth)
    {
        position++;
        Take(DefaultFactory());
        if (text.AsSpan(position).StartsWith('<'))
            throw RuntimeDiagnostics.PrintHasNoShots(file.At(position));

        CopyValue(depth + 1);
        Take(KeywordArguments());
        if (!Accept(')'))
            throw Unexpected();
    }

    private void AppendWord(ReadOnlySpan<char> word)
    {
        if (JsonNumber().IsMatch(word))
            json.Append(word);
        else if (word is "True" or "true" or "np.True_")
            json.Append("true");
        else if (word is "False" or "false" or "np.False_")
            json.Append("false");
        else if (word is "None" or "null")
            json.Append("null");
        else
            AppendString(word);
    }

    /// <summary>Escapes are not interpreted, since no key or count has one.</summary>
    private void AppendString(ReadOnlySpan<char> content)
    {
        json.Append('"');
        foreach (var character in content)
        {
            if (character is '"' or '\\' || char.IsControl(character))
                json.Append($"\\u{(int)character:x4}");
            else
                json.Append(character);
        }

        json.Append('"');
    }

    private bool Accept(char expected)
    {
        SkipSpace();
        if (position == text.Length || text[position] != expected)
            return false;
        position++;
        return true;
    }

    /// <summary>Consumes what a pattern matches at the present position, if anything.</summary>
    private ReadOnlySpan<char> Take(Regex anchored)
    {
        var rest = text.AsSpan(position);
        var matches = anchored.EnumerateMatches(rest);
        if (!matches.MoveNext())
            return [];
        position += matches.Current.Length;
        return rest[..matches.Current.Length];
    }

    private void SkipSpace()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
            position++;
    }

    private DiagnosticException Unexpected() => RuntimeDiagnostics.CountsNotJson(file.At(position));

    [GeneratedRegex("""\A(?:"(?>[^"\\]+|\\.)*"|'(?>[^'\\]+|\\.)*')""")]
    private static partial Regex QuotedText();

    [GeneratedRegex(@"\A[\w.+-]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\A-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?\z")]
    private static partial Regex JsonNumber();

    /// <summary>The first argument that a <c>defaultdict</c> prints.</summary>
    [GeneratedRegex(@"\A<class '[\w.]+'>,")]
    private static partial Regex DefaultFactory();

    /// <summary>Such as <c>, shape=(5, 3), dtype=uint8</c>.</summary>
    [GeneratedRegex(@"\A(?:\s*,\s*\w+=(?:\([^()]*\)|[^,()]+))+")]
    private static partial Regex KeywordArguments();
}
