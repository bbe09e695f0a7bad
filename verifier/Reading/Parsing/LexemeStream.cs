using Qplc.Language.Text;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>
/// The lexemes of a file, by position. They are scanned on demand, and released after each
/// statement, so that those of a long file are never all in memory.
/// </summary>
internal sealed class LexemeStream
{
    private readonly Scanner scanner;
    private readonly List<Lexeme> window = [];
    private int windowStart;

    /// <param name="isVersion2">The version to assume until the file states its own.</param>
    public LexemeStream(SourceText source, bool isVersion2)
    {
        scanner = new Scanner(source, isVersion2);

        // The first two lexemes hold the version, if the file states one.
        _ = this[1];
    }

    public SourceText Source => scanner.Source;

    public bool IsVersion2 => scanner.IsVersion2;

    /// <inheritdoc cref="Scanner.PhysicalQubits"/>
    public Queue<Lexeme> PhysicalQubits => scanner.PhysicalQubits;

    /// <inheritdoc cref="Scanner.SkippedPragmas"/>
    public Queue<Pragma> SkippedPragmas => scanner.SkippedPragmas;

    /// <summary>Whether the parser is in a place where <c>^</c> is not exclusive or.</summary>
    public bool CaretIsPower { get; set; }

    /// <summary>How many recursive rules the parser is inside at present.</summary>
    public int Nesting { get; set; }

    /// <summary>The lexeme at a position. Every position past the last holds the end.</summary>
    public Lexeme this[int position]
    {
        get
        {
            while (position - windowStart >= window.Count)
            {
                var lexeme = scanner.Scan();
                if (lexeme.Kind == LexemeKind.End)
                    return lexeme;
                window.Add(lexeme);
            }

            return window[position - windowStart];
        }
    }

    /// <summary>Forgets the lexemes before a position. They cannot be asked for again.</summary>
    public void ReleaseBefore(int position)
    {
        window.RemoveRange(0, position - windowStart);
        windowStart = position;
    }
}
