using Qplc.Language.Core;

namespace Qplc.Runtime.Tracing;

/// <summary>
/// Makes the paper's M_α, the term that a call reduces to. It is the procedure's body, with its
/// input and output named as in the call, and fresh names for its other variables.
/// <code>
/// proc f :: x -> y { t = g(x); y = h(t) }        b = f(a)   ⇝   t#1 = g(a); b = h(t#1)
/// </code>
/// </summary>
internal sealed class CallExpander
{
    private readonly Dictionary<(Call Call, int Suffix), Term> expansions = [];

    public Term Expand(Call call, Procedure procedure, IEnumerable<Variable> liveVariables)
    {
        var suffix = FreshSuffix(liveVariables.Append(call.Target));
        if (expansions.TryGetValue((call, suffix), out var body))
            return body;

        body = Instantiate(call, procedure, suffix);
        expansions[(call, suffix)] = body;
        return body;
    }

    /// <summary>
    /// The lowest n for which no variable ends in <c>#n</c>. Taking the lowest lets an endless
    /// recursion come back to the same names, so that its cycle can be seen.
    /// </summary>
    private static int FreshSuffix(IEnumerable<Variable> variables)
    {
        var taken = variables.Select(SuffixOf).ToHashSet();
        var suffix = 1;
        while (taken.Contains($"{suffix}"))
            suffix++;
        return suffix;
    }

    private static string SuffixOf(Variable variable) => variable.Name.Split('#')[^1];

    private static Term Instantiate(Call call, Procedure procedure, int suffix)
    {
        Variable Rename(Variable variable)
        {
            if (variable == procedure.Input.Variable)
                return call.Source;
            if (variable == procedure.Output.Variable && call.Target != call.Source)
                return call.Target;
            return new Variable($"{variable.Name}#{suffix}");
        }

        QplType SubstituteTypes(QplType type) => type.Instantiate(call.TypeArguments);

        var typedBody = TermRewriter.Rewrite(procedure.Body, SubstituteTypes, inner => inner);
        var body = new Renaming(Rename).Apply(typedBody);
        var output = Rename(procedure.Output.Variable);
        if (output == call.Target)
            return body;

        // One of the procedure and the call uses the same name for its input and its output, and
        // the other does not. No renaming can match them, so a last move gives the output its name.
        Move nameOutput = new(call.Target, output) { Span = call.Span };
        return new Sequence([body, nameOutput]);
    }
}
