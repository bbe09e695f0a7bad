using Qplc.Language.Text;
using Qplc.Verifier.Reading.Parsing;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Matching;

/// <summary>Shows how a file is spelled, which its lowered code no longer does.</summary>
internal static class Lexemes
{
    public static IEnumerable<Lexeme> Of(SourceText file)
    {
        Scanner scanner = new(file, isVersion2: false);
        for (var lexeme = scanner.Scan(); lexeme.Kind != LexemeKind.End; lexeme = scanner.Scan())
            yield return lexeme;
    }
}
