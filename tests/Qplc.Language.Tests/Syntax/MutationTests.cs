using CsCheck;
using Qplc.Language.Diagnostics;
using Qplc.Language.Formatting;
using Qplc.Language.Text;

namespace Qplc.Language.Tests.Syntax;

/// <summary>Whatever is done to a valid program, the front end gives a program or diagnostics, and nothing else.</summary>
public class MutationTests
{
    private static readonly string[][] Programs = [.. Corpus.Programs.Skip(1).Select(Pieces)];
    private static readonly string[] Oddities =
    [
        "/*",
        "\"",
        "\0",
        "\uD83D",
        "𝜓",
        "99999999999999999999",
        "1e999",
        "_",
        "abort",
        "μ",
        "\r",
    ];
    private static readonly string[] Vocabulary =
    [
        .. Programs.SelectMany(pieces => pieces).Distinct(),
        .. Oddities,
    ];

    [Fact]
    public void AMutatedProgramGivesAProgramOrDiagnostics()
    {
        PCG random = new(1, 2026);
        var (accepted, refused) = (0, 0);
        for (var round = 0; round < 3000; round++)
        {
            SourceText source = new("mutant.qpl", Mutant(random));
            try
            {
                Frontend.Inspect(source, (int)random.Next((uint)source.Text.Length + 1));
                Frontend.Elaborate(source);
                accepted++;
                var formatted = Formatter.Format(source);
                Assert.Equal(formatted, Formatter.Format(new("formatted.qpl", formatted)));
            }
            catch (DiagnosticException refusal)
            {
                refused++;
                Assert.All(refusal.All, error =>
                    Assert.Matches(@"^mutant\.qpl:\d+:\d+: error QPL0\d{3}: ", DiagnosticText.Render(error))
                );
            }
            catch (Exception crash)
            {
                Assert.Fail($"{source.Text}\n{crash}");
            }
        }

        Assert.True(accepted > 50 && refused > 50, $"{accepted} accepted and {refused} refused");
    }

    private static string[] Pieces(string text) =>
        [.. new Tokeniser(new("corpus.qpl", text), 1).Tokens(0).Select(token => token.Text)];

    private static string Mutant(PCG random)
    {
        T Any<T>(IReadOnlyList<T> items) => items[(int)random.Next((uint)items.Count)];
        var pieces = Any(Programs).ToList();
        for (var edits = 1 + random.Next(3); edits > 0 && pieces.Count > 0; edits--)
        {
            var at = (int)random.Next((uint)pieces.Count);
            var length = Math.Min(1 + (int)random.Next(6), pieces.Count - at);
            switch (random.Next(5))
            {
                case 0:
                    pieces.RemoveRange(at, length);
                    break;
                case 1:
                    pieces.InsertRange((int)random.Next((uint)pieces.Count), pieces.GetRange(at, length));
                    break;
                case 2:
                    pieces[at] = Any(Vocabulary);
                    break;
                default:
                    // A word for a word gets past the parser, and so tries the type checker.
                    pieces[at] = Any(
                        pieces.FindAll(piece => char.IsLetter(piece[0]) == char.IsLetter(pieces[at][0]))
                    );
                    break;
            }
        }

        return string.Concat(pieces.Select(piece => piece + (random.Next(8) == 0 ? "\n" : " ")));
    }
}
