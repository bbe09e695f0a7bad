using System.Collections.Frozen;
using Qplc.Language.Text;

namespace Qplc.Verifier.Reading.Syntax;

internal enum LexemeKind
{
    Name,

    /// <summary>A keyword or punctuation.</summary>
    Symbol,
    Number,

    /// <summary>A unit of time, or <c>im</c>, after a number.</summary>
    Unit,

    /// <summary>A file name or a bit string, with its quotes.</summary>
    Quoted,
    Stray,
    End,
}

internal readonly record struct Lexeme(LexemeKind Kind, string Text, SourceSpan Span);

/// <summary>Cuts a file into lexemes as they are asked for, leaving out comments, pragmas and annotations.</summary>
internal sealed class Scanner
{
    private const string SharedKeywords = "OPENQASM include qreg creg gate opaque measure reset barrier if";

    private const string LaterKeywords =
        "defcalgrammar def cal defcal extern box let break continue else end return for while in switch case default input output "
        + "const readonly mutable qubit bool bit int uint float angle complex array duration stretch inv pow ctrl negctrl durationof "
        + "delay true false";

    private static readonly FrozenSet<string> Version2Keywords = [.. SharedKeywords.Split(' ')];
    private static readonly FrozenSet<string> Version3Keywords =
    [
        .. Version2Keywords.Except(["opaque"]),
        .. LaterKeywords.Split(' '),
    ];
    private static readonly FrozenSet<string> Units = ["im", "dt", "ns", "us", "µs", "μs", "ms", "s"];

    /// <summary>The symbols of each first character, the longest first.</summary>
    private static readonly Dictionary<char, string[]> Symbols =
        "**= <<= >>= #dim ** << >> <= >= == != && || ++ -> += -= *= /= %= &= |= ^= ( ) [ ] { } , ; : @ = + - * / % & | ^ ~ ! < >"
            .Split(' ')
            .GroupBy(symbol => symbol[0])
            .ToDictionary(group => group.Key, group => group.ToArray());

    private readonly string text;
    private readonly HashSet<string> spellings = [];
    private readonly List<Lexeme> window = [];
    private Lexeme? latest;
    private int released;
    private int at;

    /// <param name="source">The file.</param>
    /// <param name="isVersion2">The version to assume until the file states its own.</param>
    public Scanner(SourceText source, bool isVersion2)
    {
        (Source, text, IsVersion2) = (source, source.Text, isVersion2);
        _ = this[1];
    }

    public SourceText Source { get; }

    public bool IsVersion2 { get; private set; }

    /// <summary>The physical qubits, such as <c>$0</c>, that have been scanned and not yet taken from here.</summary>
    public Queue<Lexeme> PhysicalQubits { get; } = [];

    /// <summary>The lexeme at a position. Past the last, each is the end.</summary>
    public Lexeme this[int position]
    {
        get
        {
            while (position - released >= window.Count)
            {
                SkipSpace();
                if (at == text.Length)
                    return new(LexemeKind.End, "", new(Source, at, 0));
                ScanLexeme();
            }

            return window[position - released];
        }
    }

    /// <summary>Forgets the lexemes before a position, so that a long file is never held whole.</summary>
    public void ReleaseBefore(int position)
    {
        window.RemoveRange(0, position - released);
        released = position;
    }

    private static bool IsWordPart(char c) => char.IsLetterOrDigit(c) || c == '_';

    private char Peek(int offset = 0) => at + offset < text.Length ? text[at + offset] : '\0';

    private bool Sees(string word) => text.AsSpan(at).StartsWith(word, StringComparison.Ordinal);

    private void Skip(Func<char, bool> accepts)
    {
        while (at < text.Length && accepts(text[at]))
            at++;
    }

    private void SkipSpace()
    {
        while (true)
        {
            Skip(char.IsWhiteSpace);
            if (Peek() is not ('/' or '#' or '@' or 'p'))
                return;
            if (Sees("//") || SeesDirective())
                Skip(c => c is not ('\n' or '\r'));
            else if (!Sees("/*"))
                return;
            else if (text.IndexOf("*/", at + 2, StringComparison.Ordinal) is >= 0 and var end)
                at = end + 2;
            else
                throw QasmErrors.Unreadable(new(Source, at, 2), "expected '*/' to close this comment");
        }
    }

    /// <summary>A pragma or an annotation. Each starts a statement or a line, and runs to the line's end.</summary>
    private bool SeesDirective() =>
        (
            Sees("#pragma")
            || (Sees("pragma") && char.IsWhiteSpace(Peek(6)) && !IsVersion2)
            || (Peek() == '@' && IsWordPart(Peek(1)))
        )
        && (
            latest is not { Text: not (";" or "{" or "}") } before
            || text.AsSpan(before.Span.End..at).Contains('\n')
        );

    private void ScanLexeme()
    {
        var (start, first) = (at, text[at]);
        if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(Peek(1))))
        {
            ScanNumber();
        }
        else if (IsWordPart(first) || (first == '$' && char.IsAsciiDigit(Peek(1))))
        {
            at++;
            Skip(first == '$' ? char.IsAsciiDigit : IsWordPart);
            AddWord(start);
        }
        else if (first is '"' or '\'')
        {
            ScanQuoted(first);
        }
        else
        {
            ScanSymbol(first);
        }
    }

    private void ScanQuoted(char quote)
    {
        var start = at;
        var length = text.AsSpan(at + 1).IndexOfAny(quote, '\n', '\r');
        var isClosed = length >= 0 && text[at + 1 + length] == quote;
        at += isClosed ? length + 2 : 1;
        Add(isClosed ? LexemeKind.Quoted : LexemeKind.Stray, Spelling(start), start);
    }

    private void ScanSymbol(char first)
    {
        var start = at;
        foreach (var symbol in Symbols.GetValueOrDefault(first, []))
        {
            if (!Sees(symbol))
                continue;
            at += symbol.Length;
            Add(LexemeKind.Symbol, IsVersion2 && symbol == "^" ? "**" : symbol, start);
            return;
        }

        at += char.IsSurrogatePair(text, at) ? 2 : 1;
        Add(LexemeKind.Stray, char.IsControl(first) ? $"U+{(int)first:X4}" : Spelling(start), start);
    }

    private void ScanNumber()
    {
        static bool IsDigit(char c) => char.IsAsciiDigit(c) || c == '_';
        var start = at;
        if (Peek() == '0' && Peek(1) is 'x' or 'X' or 'b' or 'B' or 'o')
        {
            Skip(IsWordPart);
        }
        else
        {
            Skip(IsDigit);
            at += Peek() == '.' ? 1 : 0;
            Skip(IsDigit);
            var sign = Peek(1) is '+' or '-' ? 1 : 0;
            at += Peek() is 'e' or 'E' && char.IsAsciiDigit(Peek(1 + sign)) ? 1 + sign : 0;
            Skip(IsDigit);
        }

        var number = text[start..at];
        if (latest?.Text == "OPENQASM" && released + window.Count == 1)
            IsVersion2 = number[0] == '2';
        Add(LexemeKind.Number, number, start);
    }

    private void AddWord(int start)
    {
        var word = Spelling(start);
        if (word[0] == '$')
        {
            Add(LexemeKind.Name, "$" + word[1..^1].TrimStart('0') + word[^1], start);
            PhysicalQubits.Enqueue(window[^1]);
        }
        else if ((IsVersion2 ? Version2Keywords : Version3Keywords).Contains(word))
            Add(LexemeKind.Symbol, word, start);
        else
            Add(
                latest?.Kind == LexemeKind.Number && Units.Contains(word) ? LexemeKind.Unit : LexemeKind.Name,
                word,
                start
            );
    }

    /// <summary>The text from a place up to here, shared between its occurrences.</summary>
    private string Spelling(int start)
    {
        if (
            !spellings
                .GetAlternateLookup<ReadOnlySpan<char>>()
                .TryGetValue(text.AsSpan(start, at - start), out var spelling)
        )
            spellings.Add(spelling = text[start..at]);
        return spelling;
    }

    private void Add(LexemeKind kind, string spelling, int start) =>
        window.Add((latest = new(kind, spelling, new(Source, start, at - start))).Value);
}
