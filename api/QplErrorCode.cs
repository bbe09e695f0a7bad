using System.Globalization;
using Qplc.Language.Diagnostics;

namespace Qplc.Api;

/// <summary>The manual's entry for one code of <see cref="QplDiagnostic"/>.</summary>
public sealed class QplErrorCode
{
    private const string Prefix = "QPL";

    private readonly Explanation explanation;

    private QplErrorCode(Explanation explanation) => this.explanation = explanation;

    /// <summary>Every code.</summary>
    public static IReadOnlyList<QplErrorCode> All { get; } =
    [.. Explanations.All.Select(explanation => new QplErrorCode(explanation))];

    /// <summary>The code, such as <c>QPL0204</c>.</summary>
    public string Code => $"{Prefix}{explanation.Code:D4}";

    /// <summary>What it means, in a few words.</summary>
    public string Title => explanation.Title;

    /// <summary>The explanation, with examples, in Markdown.</summary>
    public string Markdown => explanation.Body;

    /// <summary>Looks a code up, and gives null if there is none.</summary>
    /// <param name="code">As <c>QPL0204</c>, in either case, or only the number.</param>
    public static QplErrorCode? Find(string code)
    {
        ArgumentNullException.ThrowIfNull(code);
        var digits = code.TrimEnd(':');
        if (digits.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
            digits = digits[Prefix.Length..];
        if (!int.TryParse(digits, CultureInfo.InvariantCulture, out var number))
            return null;
        return All.FirstOrDefault(each => each.explanation.Code == number);
    }
}
