using EBayes.Compiled;
using EBayes.Generators.Algebra;
using EBayes.Generators.Emit.Formulas;

namespace EBayes.Generators.Tests.Frontend;

public class NumericsTests
{
    [Fact]
    public void Every_function_that_is_printed_over_doubles_exists()
    {
        CSharpPrinter printer = new(generic: false);

        // A distribution's hazard and its limits are written only for lanes.
        Function[] inLanes =
        [
            Function.LogExpRel, Function.LogNormalHazard, Function.LogGammaHazard,
            Function.ExpM1Over, Function.Log1POver, Function.ExpM1OverDerivative, Function.Log1POverDerivative,
        ];
        Function[] replaced = [Function.Expectation, .. Enum.GetValues<Function>().Where(each => each >= Function.LifeSurvival)];
        Assert.All(Enum.GetValues<Function>().Except([Function.IfNegative, .. replaced, .. inLanes]), function =>
        {
            string[] call = printer.Write(new Call(function, [new Variable("x")])).Split('.', '(');
            Type owner = new[] { typeof(Math), typeof(Special), typeof(Numerics) }.Single(type => type.Name == call[0]);
            Assert.Contains(owner.GetMethods(), method => method.Name == call[1]);
        });
    }
}
