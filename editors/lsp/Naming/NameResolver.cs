using Qplc.Language.Parsing;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Lsp.Documents;
using Qplc.Lsp.Reading;

namespace Qplc.Lsp.Naming;

/// <summary>
/// Says what each word of one file names. The binder's answer counts where there is one. For the
/// other words, which include those of broken statements, it goes by spelling and place.
/// </summary>
internal sealed class NameResolver(ParsedFile file, SymbolIndex index, GlobalNames globals)
{
    private readonly ILookup<string, Mention> boundByName = index
        .Mentions.Values.Where(mention => mention.Span.Source == file.Source)
        .OrderBy(mention => mention.Span.Start)
        .ToLookup(mention => mention.Symbol.Name);

    /// <summary>Null for a keyword, and for a name that is not known.</summary>
    public Mention? Resolve(Token word)
    {
        if (index.Mentions.TryGetValue(word.Span, out var bound))
            return bound;
        if (IsKeyword(word))
            return null;

        var position = file.CountBefore(word.Span.Start);
        var role = file.RoleAt(position);
        if (role == WordRole.Gate)
            return globals.FindGate(word.Text)?.MentionedAt(word);
        if ((FindDeclaredAt(word) ?? FindParameter(word, position, role)) is { } declared)
            return declared.MentionedAt(word);
        if (role == WordRole.Type)
            return globals.FindType(word.Text)?.MentionedAt(word);
        if (file.TextAt(position + 1) == "(")
            return FindCallable(word);
        return FindVariable(word, position)
            ?? FindCallable(word)
            ?? globals.FindType(word.Text)?.MentionedAt(word);
    }

    private static bool StartsOperand(string token) =>
        token is "[" or "{" or "#" || char.IsLetterOrDigit(token.FirstOrDefault());

    /// <summary>The <c>dt</c> of a delay and the <c>std</c> of an import may also be variables' names.</summary>
    private bool IsKeyword(Token word) =>
        file.ItemAround(word.Span.Start)?.Item switch
        {
            ImportDeclaration => true,
            DelayStatement delay when word == delay.Head || word == delay.Unit => true,
            _ => Keywords.Reserved.Contains(word.Text),
        };

    private Declared? FindDeclaredAt(Token word)
    {
        Declared?[] candidates = [globals.FindType(word.Text), globals.FindConstructor(word.Text)];
        return Array.Find(candidates, candidate => candidate?.Symbol.Declaration == word.Span);
    }

    private Declared? FindParameter(Token word, int position, WordRole role)
    {
        if (FindMuVariable(word, position, role) is { } variable)
            return variable;

        var enclosing = file.DeclarationsAround(word.Span.Start);
        var parameters = enclosing.SelectMany(declaration => DeclaredParameters.Of(declaration.Item));
        return parameters.FirstOrDefault(parameter => parameter.Symbol.Name == word.Text);
    }

    /// <summary>Looks for <c>mu X</c> earlier in the same item.</summary>
    private Declared? FindMuVariable(Token word, int position, WordRole role)
    {
        if (role is not (WordRole.Type or WordRole.NewName))
            return null;

        var itemStart = file.CountBefore(file.ItemAround(word.Span.Start)?.Span.Start ?? 0);
        for (var at = position; at > itemStart; at--)
        {
            if (file.TextAt(at) == word.Text && file.TextAt(at - 1) is "mu" or "μ")
                return DeclaredParameters.TypeVariable(file.Tokens[at]);
        }

        return null;
    }

    /// <summary>A procedure that the same body names elsewhere may be a nested one, so it comes first.</summary>
    private Mention? FindCallable(Token word) =>
        FindInSameBody(word, SymbolKind.Procedure) ?? globals.FindCallable(word.Text)?.MentionedAt(word);

    private Mention? FindVariable(Token word, int position)
    {
        // A keyword that is not reserved, such as 'in', is followed by its operand.
        if (Keywords.Unreserved.Contains(word.Text) && StartsOperand(file.TextAt(position + 1)))
            return null;
        return FindInSameBody(word, SymbolKind.Variable);
    }

    /// <summary>Takes the symbol of the nearest mention before the word, or else of the first after it.</summary>
    private Mention? FindInSameBody(Token word, SymbolKind kind)
    {
        var body = BodyOf(word.Span);
        var sameName = boundByName[word.Text].Where(mention => mention.Symbol.Kind == kind);
        var candidates = sameName.Where(mention => IsVisible(mention, word, body)).ToList();
        var earlier = candidates.FindLast(mention => mention.Span.Start < word.Span.Start);
        if ((earlier ?? candidates.FirstOrDefault()) is not { } found)
            return null;
        return found with { Span = word.Span };
    }

    private bool IsVisible(Mention mention, Token word, ItemExtent? body)
    {
        if (!ReferenceEquals(BodyOf(mention.Span), body))
            return false;

        // A loop's variable ends with the loop.
        var declaration = mention.Symbol.Declaration;
        if (declaration.Source != file.Source)
            return true;
        if (file.ItemAround(declaration.Start) is not { Item: ForStatement { Iteration: var header } } loop)
            return true;

        var isLoopVariable = header.Variables.DescendantsAndSelf().Any(name => name.Head.Span == declaration);
        return !isLoopVariable || loop.Span.Touches(word.Span.Start);
    }

    /// <summary>Null in the main program.</summary>
    private ItemExtent? BodyOf(SourceSpan span) => file.DeclarationsAround(span.Start).FirstOrDefault();
}
