using EBayes.Compiled;
using EBayes.Data;
using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;
using EBayes.Structured;
using Structure = EBayes.Structured.Structure;

namespace EBayes.Files.Export;

/// <summary>A model's columns in R, and how a row's parameters follow from them and from the vector of the model's.</summary>
internal sealed class RDesign
{
    private static readonly string[] OwnColumns = ["time", "units", "entry", "cutoff", "weight", "cause"];

    private readonly Structure structure;
    private readonly string[] parameters;

    /// <summary>A column that is both a factor and a number is here twice.</summary>
    private readonly (int Variable, bool IsFactor)[] columns;

    private readonly TransformModel[] transforms;

    public RDesign(Structure structure, string[] parameters)
    {
        (this.structure, this.parameters) = (structure, parameters);
        Regressor[] regressors = [.. structure.Terms.SelectMany(term => term.Regressors)];
        columns =
        [
            .. regressors.Select(each => (each.Variable, each.Places is not null))
                .Concat(structure.Sources.Select(source => (source.Covariate, false))).Append((structure.Group, true))
                .Where(each => each.Item1 >= 0).Distinct(),
        ];
        transforms = [.. regressors.SelectMany(each => each.Transforms).Distinct()];
    }

    public bool HasRegression => structure.Terms.Any();

    /// <summary>What the numbers in each factor's column stand for.</summary>
    public IEnumerable<string> Legend =>
        from column in columns.Where(each => each.IsFactor).Select(each => (each.Variable, Name: Name(each.Variable, true)))
            .Append((Variable: structure.Cause, Name: "cause"))
        where column.Variable >= 0
        let data = structure.Table.Variables[column.Variable]
        select $"The column {column.Name} numbers the levels of {data.Name}: "
            + $"{string.Join(", ", data.Levels.Select((level, i) => $"{i + 1} is {level}"))}.";

    /// <summary>The columns of some rows of a table. A level of the groups that is given is every row's.</summary>
    public IEnumerable<(string Name, double[] Values)> Columns(UnitTable table, int[] rows, int level = -1) =>
        from column in columns
        let data = table.Variables[column.Variable]
        select (Name(column.Variable, column.IsFactor), Array.ConvertAll(rows, row =>
            !column.IsFactor ? data.Numbers![row] : 1 + (column.Variable == structure.Group && level >= 0 ? level : data.Codes![row])));

    /// <summary>The name, in a frame, of the design matrix of a regressed parameter.</summary>
    public string Matrix(int parameter) => $"design.{parameters[parameter]}";

    /// <summary>The places in the model's vector of all the values or coefficients of a parameter.</summary>
    public string Range(int parameter) => (structure.First(parameter, 0) + 1, structure.First(parameter + 1, 0)) is var (first, last)
        && first < last ? $"{first}:{last}" : $"{first}";

    public IEnumerable<string> Functions()
    {
        foreach (TransformModel transform in transforms)
        {
            Declaration declaration = FormulaFormat.Read(transform.Formula);
            var printer = new RPrinter(declaration, (new Generators.Algebra.Variable(declaration.Arguments[0].Name), "value"));
            yield return $"{Name(transform)} <- function(value) {printer.Write(declaration.Body.ToCanonical())}";
        }

        if (HasRegression)
        {
            IEnumerable<string> matrices =
                from each in structure.Sources.Index()
                where each.Item.Predictor is not null
                select $"  rows${Matrix(each.Index)} <- cbind(\n    "
                + $"{string.Join(",\n    ", each.Item.Predictor!.Terms.SelectMany(Design))})\n";
            yield return $"# Adds to some rows the design matrix of each regression.\nwith.design <- function(rows) "
            + $"{{\n{string.Concat(matrices)}  rows\n}}";
        }

        string group = structure.Group < 0 ? "" : $"rows${Name(structure.Group, true)}";
        string life = structure.Groups == 1 ? "cause" : structure.Causes == 1 ? group : $"{structure.Causes} * ({group} - 1) + cause";
        string choice = structure.Lives > 1 ? $"life <- {life}\n  " : "";
        yield return $$"""
            # The parameters of each row's life under each cause, from the vector b of the model's. Without causes there is one life.
            lives.of <- function(b, rows) lapply(seq_len({{structure.Causes}}), function(cause) {
              {{choice}}list({{string.Join(",\n       ", parameters.Select((name, j) => $"{name} = {Value(j)}"))}})
            })
            """;
    }

    private string Value(int parameter)
    {
        (Source source, bool isOne) = (structure.Sources[parameter], structure.Copies(parameter) == 1);
        return source.Covariate >= 0 ? $"rows${Name(source.Covariate, false)}"
            : source.Predictor is null ? $"b[{Range(parameter)}]{(isOne ? "" : "[life]")}"
            : new RScale(structure.DomainOf(parameter))
                .Value($"linear.predictor(rows${Matrix(parameter)}, b[{Range(parameter)}]{(isOne ? "" : ", life")})");
    }

    /// <summary>
    /// A term's columns, in the order of their names: the first factor runs fastest, and the intercept may take the first.
    /// </summary>
    private IEnumerable<string> Design(ModelTerm term)
    {
        IEnumerable<string> products = term.Regressors.Length == 0 ? ["rep(1, nrow(rows))"] : term.Regressors.Select(Design)
            .Aggregate((earlier, later) => later.SelectMany(last => earlier.Select(first => $"{first} * {last}"))).TakeLast(term.Width);
        return term.Names(structure.Table).Zip(products, (name, product) => $"{RPrinter.Quoted(name)} = {product}");
    }

    private IEnumerable<string> Design(Regressor regressor)
    {
        string column = $"rows${Name(regressor.Variable, regressor.Places is not null)}";
        string value = regressor.Transforms.Aggregate(column, (inner, transform) => $"{Name(transform)}({inner})");
        return regressor.Places?.Index().Where(each => each.Item >= 0).Select(each => $"({column} == {each.Index + 1})")
            ?? [regressor.Power == 1 ? value : $"{value}^{RPrinter.Literal(regressor.Power)}"];
    }

    private string Name(TransformModel transform) =>
        $"term.{RPrinter.Identifier(transform.Word.Replace('-', '_'), $"{Array.IndexOf(transforms, transform) + 1}").TrimEnd('.')}";

    private string Name(int variable, bool isFactor)
    {
        string name = RPrinter.Identifier(structure.Table.Variables[variable].Name, $"column.{variable + 1}");
        return isFactor && columns.Contains((variable, false)) ? $"{name}.level" : OwnColumns.Contains(name) ? $"{name}." : name;
    }
}
