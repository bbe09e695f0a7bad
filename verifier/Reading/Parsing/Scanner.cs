using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>
/// Cuts a file into lexemes, one at a time. It skips comments, annotations, and every pragma that is
/// not an operation.
/// </summary>
/// <param name="isVersion2">The version to assume until the file states its own.</param>
internal sealed class Scanner(SourceText source, bool isVersion2)
{
    private readonly string text = source.Text;
    private readonly HashSet<string> internedTexts = [];
    private Lexeme? previous;
    private int scannedCount;
    private int position;

    /// <summary>Whether the end of this line also ends a statement.</summary>
    private bool isInPragma;

    public SourceText Source { get; } = source;

    public bool IsVersion2 { get; private set; } = isVersion2;

    /// <summary>
    /// The physical qubits, such as <c>$0</c>, met so far. A file never declares them, so its
    /// reader takes them from this queue and declares them itself.
    /// </summary>
    public Queue<Lexeme> PhysicalQubits { get; } = [];

    /// <summary>The pragmas passed over so far, which the reader takes from here to warn of.</summary>
    public Queue<Pragma> SkippedPragmas { get; } = [];

    /// <summary>Reads the next lexeme. Past the last one, every call returns the end.</summary>
    public Lexeme Scan()
    {
        var lexeme = ScanPastTrivia();
        isInPragma &= lexeme.Text != ";";
        previous = lexeme;
        scannedCount++;
        return lexeme;
    }

    private static bool IsWithinLine(char c) => c is not ('\n' or '\r');

    private static bool IsWordPart(char c) => char.IsLetterOrDigit(c) || c == '_';

    private static bool IsNumberPart(char c) => char.IsAsciiDigit(c) || c == '_';

    private Lexeme ScanPastTrivia()
    {
        if (isInPragma)
        {
            SkipWhile(c => char.IsWhiteSpace(c) && IsWithinLine(c));
            if (position == text.Length || !IsWithinLine(Peek()) || IsAt("//"))
                return LexemeFrom(position, LexemeKind.Symbol, ";");
        }

        SkipTrivia();
        if (position == text.Length)
            return LexemeFrom(position, LexemeKind.End, Lexeme.EndText);
        if (Peek() is '#' or 'p' && IsAtPragma())
            return ScanPragmaKeyword();
        return ScanLexeme();
    }

    private void SkipTrivia()
    {
        while (true)
        {
            SkipWhile(char.IsWhiteSpace);

            // Only these characters can start a comment or a directive.
            if (Peek() is not ('/' or '#' or '@' or 'p'))
                return;

            if (IsAt("//") || IsAtAnnotation())
                SkipWhile(IsWithinLine);
            else if (IsAt("/*"))
                SkipBlockComment();
            else if (!TrySkipPragma())
                return;
        }
    }

    private void SkipBlockComment()
    {
        var close = text.IndexOf("*/", position + 2, StringComparison.Ordinal);
        if (close < 0)
            throw QasmErrors.UnterminatedComment(new SourceSpan(Source, position, 2));
        position = close + 2;
    }

    private bool IsAtAnnotation() => Peek() == '@' && IsWordPart(Peek(1)) && IsAtStartOfStatementOrLine();

    private bool IsAtPragma()
    {
        const string Keyword = "pragma";
        var isKeyword = !IsVersion2 && IsAt(Keyword) && char.IsWhiteSpace(Peek(Keyword.Length));
        return (isKeyword || IsAt(Vocabulary.Pragma)) && IsAtStartOfStatementOrLine();
    }

    private bool TrySkipPragma()
    {
        if (!IsAtPragma())
            return false;

        var start = position;
        SkipWhile(IsWithinLine);
        var pragma = Pragma.Classify(text[start..position], new SourceSpan(Source, start, position - start));
        if (pragma.Kind == PragmaKind.BraketOperation)
        {
            position = start;
            return false;
        }

        SkippedPragmas.Enqueue(pragma);
        return true;
    }

    private Lexeme ScanPragmaKeyword()
    {
        var start = position;
        SkipWhile(c => !char.IsWhiteSpace(c));
        isInPragma = true;
        return LexemeFrom(start, LexemeKind.Symbol, Vocabulary.Pragma);
    }

    private bool IsAtStartOfStatementOrLine()
    {
        if (previous is not { } before || before.Text is ";" or "{" or "}")
            return true;
        return text.AsSpan(before.Span.End..position).Contains('\n');
    }

    private Lexeme ScanLexeme()
    {
        var first = text[position];
        var isDigitNext = char.IsAsciiDigit(Peek(1));
        if (char.IsAsciiDigit(first) || (first == '.' && isDigitNext))
            return ScanNumber();
        if (IsWordPart(first))
            return ScanWord();
        if (first == '$' && isDigitNext)
            return ScanPhysicalQubit();
        if (first is '"' or '\'')
            return ScanQuoted(first);
        return ScanPunctuation(first);
    }

    private Lexeme ScanNumber()
    {
        var start = position;
        var isBaseLetterNext = Peek(1) is 'x' or 'X' or 'b' or 'B' or 'o';
        if (Peek() == '0' && isBaseLetterNext)
            SkipWhile(IsWordPart);
        else
            SkipDecimal();

        // The version decides which words are keywords, so it must take effect at once.
        var number = text[start..position];
        if (scannedCount == 1 && previous?.Text == "OPENQASM")
            IsVersion2 = number[0] == '2';
        return LexemeFrom(start, LexemeKind.Number, number);
    }

    private void SkipDecimal()
    {
        SkipWhile(IsNumberPart);
        if (Peek() == '.')
            position++;
        SkipWhile(IsNumberPart);

        if (Peek() is not ('e' or 'E'))
            return;
        var prefixLength = Peek(1) is '+' or '-' ? 2 : 1;
        if (!char.IsAsciiDigit(Peek(prefixLength)))
            return;
        position += prefixLength;
        SkipWhile(IsNumberPart);
    }

    private Lexeme ScanWord()
    {
        var start = position;
        SkipWhile(IsWordPart);
        var word = InternFrom(start);
        if (Vocabulary.IsKeyword(word, IsVersion2))
            return LexemeFrom(start, LexemeKind.Symbol, word);
        if (previous?.Kind == LexemeKind.Number && Vocabulary.Units.Contains(word))
            return LexemeFrom(start, LexemeKind.Unit, word);
        return LexemeFrom(start, LexemeKind.Name, word);
    }

    /// <summary>Leading zeros are dropped, so that <c>$07</c> and <c>$7</c> are one name.</summary>
    private Lexeme ScanPhysicalQubit()
    {
        var start = position;
        position++;
        SkipWhile(char.IsAsciiDigit);
        var digits = text.AsSpan((start + 1)..position).TrimStart('0');
        if (digits.IsEmpty)
            digits = "0";
        var name = string.Concat("$", digits);
        var qubit = LexemeFrom(start, LexemeKind.Name, name);
        PhysicalQubits.Enqueue(qubit);
        return qubit;
    }

    private Lexeme ScanQuoted(char quote)
    {
        var start = position;
        position++;
        var length = text.AsSpan(position).IndexOfAny(quote, '\n', '\r');
        var isClosed = length >= 0 && text[position + length] == quote;
        if (!isClosed)
            return LexemeFrom(start, LexemeKind.Unknown, InternFrom(start));

        position += length + 1;
        return LexemeFrom(start, LexemeKind.Quoted, InternFrom(start));
    }

    private Lexeme ScanPunctuation(char first)
    {
        var start = position;
        foreach (var symbol in Vocabulary.PunctuationStartingWith(first))
        {
            if (!IsAt(symbol))
                continue;
            position += symbol.Length;

            return LexemeFrom(start, LexemeKind.Symbol, symbol);
        }

        return ScanUnknown(first);
    }

    /// <summary>A control character goes by its code, so that no message prints it raw.</summary>
    private Lexeme ScanUnknown(char first)
    {
        var start = position;
        position += char.IsSurrogatePair(text, position) ? 2 : 1;
        if (char.IsControl(first))
            return LexemeFrom(start, LexemeKind.Unknown, $"U+{(int)first:X4}");
        return LexemeFrom(start, LexemeKind.Unknown, InternFrom(start));
    }

    private char Peek(int offset = 0)
    {
        if (position + offset >= text.Length)
            return '\0';
        return text[position + offset];
    }

    private bool IsAt(string word) => text.AsSpan(position).StartsWith(word, StringComparison.Ordinal);

    private void SkipWhile(Func<char, bool> accepts)
    {
        while (position < text.Length && accepts(text[position]))
            position++;
    }

    /// <summary>The text scanned since a position. Equal texts share one string.</summary>
    private string InternFrom(int start)
    {
        var lookup = internedTexts.GetAlternateLookup<ReadOnlySpan<char>>();
        if (lookup.TryGetValue(text.AsSpan(start..position), out var interned))
            return interned;

        interned = text[start..position];
        internedTexts.Add(interned);
        return interned;
    }

    private Lexeme LexemeFrom(int start, LexemeKind kind, string spelling) =>
        new(kind, spelling, new SourceSpan(Source, start, position - start));
}
