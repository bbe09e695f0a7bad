using System.Buffers;
using System.Globalization;
using System.Numerics;
using Qplc.Language.Layouts;
using Qplc.Language.Support;

namespace Qplc.Runtime.Symbolic.Results;

/// <summary>
/// Lists the features of a value as results print it. A device's shots have millions of words, which
/// is too many for the grammar of layouts.
/// </summary>
internal sealed class FeatureScanner
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(" ,()[]");

    private readonly string text;
    private readonly List<Feature> features = [];
    private int position;

    private FeatureScanner(string text) => this.text = text;

    public static List<Feature> Scan(string variable, string text)
    {
        FeatureScanner scanner = new(text);
        scanner.ScanValue(variable);
        if (!text.AsSpan(scanner.position).IsWhiteSpace())
            scanner.features.Add(new(variable, FeatureKind.Constructor, text));
        return scanner.features;
    }

    private void ScanValue(string place)
    {
        if (DeepStack.IsLow)
        {
            ScanOnFreshStack(place);
        }
        else if (Accept('['))
        {
            ScanParts(place, Feature.ItemOf, ']');
            features.Add(new(place, FeatureKind.List));
        }
        else if (Accept('('))
        {
            var parts = ScanParts(place, Feature.FieldOf, ')');
            features.Add(new(place, FeatureKind.Tuple, Index: parts));
        }
        else
        {
            ScanWord(place);
        }
    }

    // A method of its own, so that ScanValue allocates no closure.
    private void ScanOnFreshStack(string place) => DeepStack.Run(() => ScanValue(place));

    private int ScanParts(string place, Func<string, int, string> placeOfPart, char close)
    {
        if (Accept(close))
            return 0;

        var count = 0;
        do ScanValue(placeOfPart(place, count++));
        while (Accept(','));
        Accept(close);
        return count;
    }

    private void ScanWord(string place)
    {
        var word = text.AsSpan(position);
        var end = word.IndexOfAny(Separators);
        if (end >= 0)
            word = word[..end];
        position += word.Length;

        if (word is "tt" or "ff")
        {
            features.Add(new(place, FeatureKind.Bit));
            if (word is "tt")
                features.Add(new(place, FeatureKind.Truth, "tt"));
        }
        else if (ulong.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            features.Add(new(place, FeatureKind.Number));
            for (; number != 0; number &= number - 1)
                features.Add(new(place, FeatureKind.Digit, Index: BitOperations.TrailingZeroCount(number)));
        }
        else
        {
            ScanNamed(word.ToString(), place);
        }
    }

    private void ScanNamed(string name, string place)
    {
        var fields = 0;
        if (ConstructorLayout.IsPrefix(name))
            ScanValue(Feature.FieldOf(place, fields++));
        else if (Accept('('))
            fields = ScanParts(place, Feature.FieldOf, ')');
        features.Add(new(place, FeatureKind.Constructor, name, fields));
    }

    private bool Accept(char symbol)
    {
        while (position < text.Length && text[position] == ' ')
            position++;
        if (position == text.Length || text[position] != symbol)
            return false;

        position++;
        return true;
    }
}
