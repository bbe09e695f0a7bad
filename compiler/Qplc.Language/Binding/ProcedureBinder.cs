using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;

namespace Qplc.Language.Binding;

/// <summary>
/// Binds procedures in two steps, first the signature and then the body, so that they can be
/// recursive. A core procedure has one input and one output, so the body unpacks and packs tuples.
/// <code>
/// proc f :: a : A, b : B -> c : C, d : D { M }    ⇒    (a, b) = %0; M; %1 = (c, d)
/// </code>
/// </summary>
internal sealed class ProcedureBinder(Globals globals)
{
    private readonly ErrorReporter reporter = globals.Reporter;

    /// <param name="inherited">The type parameters of the enclosing procedures.</param>
    public Signature Declare(ProcDeclaration declaration, ImmutableArray<ParameterType> inherited)
    {
        reporter.Try(() => CheckNames(declaration));

        var typeParameters = inherited;
        foreach (var (name, isClassical) in declaration.TypeParameters)
            typeParameters = typeParameters.Add(new(typeParameters.Length, name.Text, isClassical));

        TypeBinder types = new(globals, typeParameters);
        Signature signature = new(
            globals.Procedures.NewUniqueName(declaration.Head.Text),
            declaration,
            typeParameters,
            inherited.Length,
            [.. declaration.Inputs.Select(input => types.Bind(input.Type))],
            [.. declaration.Outputs.Select(output => types.Bind(output.Type))]
        );
        globals.Hover?.Offer(declaration.Head, declaration.Head.Span, signature.Describe);
        return signature;
    }

    /// <summary>Binds the body, and adds the procedure to the program.</summary>
    /// <param name="visible">The procedures that the body can call.</param>
    public void Define(Signature signature, ImmutableDictionary<string, Signature> visible)
    {
        var declaration = signature.Syntax;
        var outerScope = globals.Hover?.Scope;
        BodyContext body = new(globals, signature.TypeParameters, visible);

        var input = UnpackInputs(signature, body);
        new StatementBinder(body).BindBlock(declaration.Body);
        TypedVariable output = new(PackOutputs(signature, body), signature.Output);
        var index = TokenChecks.ParseIndex(declaration.Index, reporter);
        Procedure procedure = new(
            signature.Name,
            signature.TypeParameters,
            input,
            output,
            body.Finish(),
            index,
            declaration.Head.Span
        );

        globals.Procedures.Add(procedure);
        globals.Hover?.Scope = outerScope;
    }

    private static TypedVariable UnpackInputs(Signature signature, BodyContext body)
    {
        var declaration = signature.Syntax;
        var names = declaration.Inputs.Select(parameter => new NameExpr(parameter.Name));
        TupleExpr pattern = new(declaration.Head, [.. names]);
        TypedVariable input = new(body.Terms.NewTemporary(), signature.Input);
        new MatchBinder(body).Destructure(pattern, input);
        return input;
    }

    /// <summary>A repeated input is found later, as a variable that is bound while it is live.</summary>
    private void CheckNames(ProcDeclaration declaration)
    {
        var name = declaration.Head;
        if (globals.Constructors.Find(name.Text) is { IsBuiltin: false } constructor)
            throw LanguageErrors.ConstructorRedeclared(name, constructor.Span).ToException();

        TokenChecks.RequireDistinct([.. declaration.TypeParameters.Select(parameter => parameter.Name)]);
        TokenChecks.RequireDistinct([.. declaration.Outputs.Select(output => output.Name)]);
    }

    /// <summary>The outputs must be live at the end of the body, and nothing else may be.</summary>
    private Variable PackOutputs(Signature signature, BodyContext body)
    {
        if (body.Terms.HasAborted)
            return body.Terms.NewTemporary();

        var procedure = signature.Syntax.Head;
        var errorsBefore = reporter.ErrorCount;
        List<TypedVariable> outputs = [];
        foreach (var (output, type) in signature.Syntax.Outputs.Zip(signature.Outputs))
        {
            MoveOutput(output, type, procedure.Text, body);
            outputs.Add(new(new Variable(output.Name.Text), type));
        }

        // A variable that is left beside a missing output was probably meant to be that output.
        if (reporter.ErrorCount == errorsBefore)
        {
            foreach (var leftOver in body.Scope.Live)
                reporter.Report(LanguageErrors.LiveAtProcedureEnd(leftOver.Binding, procedure.Text));
        }

        return body.Terms.EmitTuple(outputs, procedure).Variable;
    }

    private void MoveOutput(ParameterSyntax output, QplType type, string procedure, BodyContext body)
    {
        var local = body.Scope[output.Name.Text];
        if (local is not { MovedAt: null })
        {
            reporter.Report(LanguageErrors.OutputNotLive(output.Name, procedure, local?.MovedAt ?? default));
            return;
        }

        var found = body.Scope.Move(output.Name);
        if (body.Inference.Unify(type, found) is { } mismatch)
            reporter.Report(LanguageErrors.OutputMismatch(local.Binding, mismatch, output.Type.Head.Span));
    }
}
