using CsCheck;
using Qplc.Language.Diagnostics;
using Qplc.Language.Formatting;
using Qplc.Language.Lexing;
using Qplc.Language.Text;

namespace Qplc.Language.Tests;

/// <summary>Whatever is done to a valid program, the front end gives a program or diagnostics, and nothing else.</summary>
public class MutationTests
{
    private static readonly string[][] Programs = [.. Corpus.Programs.Skip(1).Select(Tokenise)];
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
        .. Programs.SelectMany(tokens => tokens).Distinct(),
        .. Oddities,
    ];

    [Fact]
    public void AMutatedProgramGivesAProgramOrDiagnostics()
    {
        PCG random = new(1, 2026);
        var accepted = 0;
        var refused = 0;
        for (var trial = 0; trial < 3000; trial++)
        {
            SourceText source = new("mutant.qpl", Mutant(random));
            try
            {
                var index = Frontend.Index(source, ImmutableHashSet<SourceSpan>.Empty).Index;
                Assert.All(index.Mentions.Values, mention => Assert.NotEmpty(mention.Describe()));
                Frontend.Elaborate(source);
                accepted++;
                var formatted = Formatter.Format(source);
                Assert.Equal(formatted, Formatter.Format(new("formatted.qpl", formatted)));
            }
            catch (DiagnosticException refusal)
            {
                refused++;
                Assert.All(refusal.All, error =>
                    Assert.Matches(
                        @"^mutant\.qpl:\d+:\d+: error QPL0\d{3}: ",
                        DiagnosticPrinter.Render(error)
                    )
                );
            }
            catch (Exception crash)
            {
                Assert.Fail($"{source.Text}\n{crash}");
            }
        }

        Assert.True(accepted > 50 && refused > 50, $"{accepted} accepted and {refused} refused");
    }

    private static string[] Tokenise(string text)
    {
        Tokeniser tokeniser = new(new("corpus.qpl", text));
        return [.. tokeniser.Tokens().Select(token => token.Text)];
    }

    private static string Mutant(PCG random)
    {
        T Any<T>(IReadOnlyList<T> items) => items[(int)random.Next((uint)items.Count)];
        var tokens = Any(Programs).ToList();
        for (var edits = 1 + random.Next(3); edits > 0 && tokens.Count > 0; edits--)
        {
            var at = (int)random.Next((uint)tokens.Count);
            var length = Math.Min(1 + (int)random.Next(6), tokens.Count - at);
            switch (random.Next(5))
            {
                case 0:
                    tokens.RemoveRange(at, length);
                    break;
                case 1:
                    tokens.InsertRange((int)random.Next((uint)tokens.Count), tokens.GetRange(at, length));
                    break;
                case 2:
                    tokens[at] = Any(Vocabulary);
                    break;
                default:
                    // A word for a word gets past the parser, and so tries the type checker.
                    var isWord = char.IsLetter(tokens[at][0]);
                    tokens[at] = Any(tokens.FindAll(token => char.IsLetter(token[0]) == isWord));
                    break;
            }
        }

        return string.Concat(tokens.Select(token => token + Gap()));

        string Gap() => random.Next(8) == 0 ? "\n" : " ";
    }
}
