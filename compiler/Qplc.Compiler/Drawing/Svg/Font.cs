using System.Globalization;

namespace Qplc.Compiler.Drawing.Svg;

/// <summary>A size of the monospaced font, in which the width of a text is known without rendering it.</summary>
internal sealed record Font(int Size)
{
    private const double LetterWidthPerSize = 0.61;

    /// <summary>East Asian scripts start here. Their characters take two cells.</summary>
    private const int FirstWideCharacter = 0x2E80;

    public static Font Normal { get; } = new(13);

    public static Font Small { get; } = new(10);

    /// <summary>Cuts a text to some length, and marks the cut.</summary>
    public static string Shorten(string text, int maxLetters)
    {
        StringInfo letters = new(text);
        if (letters.LengthInTextElements <= maxLetters)
            return text;
        return letters.SubstringByTextElements(0, Math.Max(maxLetters - 1, 1)) + "…";
    }

    public double WidthOf(string text)
    {
        var cells = text.Length + text.Count(letter => letter >= FirstWideCharacter);
        return Math.Ceiling(cells * Size * LetterWidthPerSize);
    }

    public string Fit(string text, double width) => Shorten(text, (int)(width / (Size * LetterWidthPerSize)));
}
