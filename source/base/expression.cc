#include "base/limits.h"
#include "base/text.h"

#include <amphase/base/error.h>
#include <amphase/base/expression.h>

#include <muParser.h>

#include <cctype>
#include <cmath>
#include <cstring>
#include <limits>
#include <set>
#include <vector>

namespace amphase
{
namespace
{
/// What muparser would accept and misread, or choke on. Empty if there is nothing.
std::string find_flaw(const std::string &text)
{
  if (trim(text).empty())
    return "it is empty.";
  if (text.size() > limits::expression_length)
    return "it is longer than the limit of " + std::to_string(limits::expression_length) +
           " characters.";
  // For each open bracket, whether it holds a function's arguments.
  std::vector<bool> takes_commas;
  char previous = ' ';
  for (std::size_t i = 0; i < text.size(); ++i)
  {
    const char c = text[i];
    if (c == '(')
      takes_commas.push_back(std::isalnum(static_cast<unsigned char>(previous)) != 0);
    if (c == ')' && !takes_commas.empty())
      takes_commas.pop_back();
    if (takes_commas.size() > limits::expression_depth)
      return "its brackets nest deeper than the limit of " +
             std::to_string(limits::expression_depth) + ".";
    if (c == ',' && (takes_commas.empty() || !takes_commas.back()))
      return "a comma only separates a function's arguments. Write decimals with a point.";
    if (c == '=' && text[i + 1] == '=')
      ++i;
    else if (c == '=' && previous != '<' && previous != '>' && previous != '!')
      return "'=' would assign a value. Compare with '=='.";
    if (c == '"')
      return "it has a quote.";
    previous = c;
  }
  return {};
}

/// muparser wants no space between a function and its bracket.
std::string normalise(const std::string &text)
{
  std::string normal;
  for (const char c : lower_case(single_spaced(text)))
  {
    if (c == '(' && !normal.empty() && normal.back() == ' ')
      normal.pop_back();
    normal += c;
  }
  return normal;
}

/// True if the bracket that opens here holds a sum. The root of anything else may be an absolute
/// value in disguise.
bool holds_sum(const std::string &text, std::size_t i)
{
  for (int depth = 0; i < text.size(); ++i)
  {
    depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
    if (depth == 0 || (depth == 1 && text[i] == '+'))
      return depth == 1;
  }
  return false;
}

bool has_only_slow_functions(const std::string &text)
{
  static const std::set<std::string> slow{"", "sqrt", "log", "ln", "sin", "cos"};
  std::string word;
  for (std::size_t i = 0; i < text.size(); ++i)
  {
    const bool is_square = text[i + 1] == '2' &&
                           (i + 2 == text.size() || std::strchr("+-*/) ", text[i + 2]) != nullptr);
    if ((text[i] == '(' && (slow.count(word) == 0 || (word == "sqrt" && !holds_sum(text, i)))) ||
        (text[i] == '^' && !is_square))
      return false;
    word = std::isalnum(static_cast<unsigned char>(text[i])) != 0 ? word + text[i] : "";
  }
  return true;
}

double choose(const double condition, const double if_true, const double if_false)
{
  return std::isnan(condition) ? condition : condition != 0. ? if_true : if_false;
}

void define_functions(mu::Parser &parser)
{
  parser.DefineConst("pi", pi);
  parser.DefineConst("_pi", pi);
  parser.DefineFun("if", choose);
  parser.DefineFun(
      "pow", +[](const double a, const double b) { return std::pow(a, b); });
  // Older releases of muparser take this one to base ten.
  parser.DefineFun(
      "log", +[](const double a) { return std::log(a); });
  parser.DefineFun(
      "floor", +[](const double a) { return std::floor(a); });
  parser.DefineFun(
      "ceil", +[](const double a) { return std::ceil(a); });
  parser.DefineFun(
      "erf", +[](const double a) { return std::erf(a); });
  parser.DefineFun(
      "erfc", +[](const double a) { return std::erfc(a); });
}
} // namespace

struct Expression::Implementation
{
  std::string origin;
  mu::Parser parser;
  Point position;
  Point normal;
  double azimuth = 0.;
  double frequency = std::numeric_limits<double>::quiet_NaN();
  double value = 0.;
  bool depends_on_position = false;
  bool uses_frequency = false;
  bool uses_azimuth = false;
  std::array<bool, 3> uses_coordinate{};
  bool may_jump = false;
  bool has_long_flanks = false;

  void parse(const std::string &text, const Place place)
  {
    define_functions(parser);
    parser.DefineVar("f", &frequency);
    if (place == Place::boundary)
      parser.DefineVar("theta", &azimuth);
    for (unsigned int i = 0; i < 3; ++i)
    {
      const std::string axis(1, "xyz"[i]);
      parser.DefineVar(axis, &position[i]);
      if (place == Place::boundary)
        parser.DefineVar("n" + axis, &normal[i]);
    }
    parser.SetExpr(text);
    parser.Eval();
    for (const auto &variable : parser.GetUsedVar())
    {
      depends_on_position = depends_on_position || variable.first != "f";
      uses_frequency = uses_frequency || variable.first == "f";
      uses_azimuth = uses_azimuth || variable.first == "theta";
      if (const std::size_t d = std::string("xyz").find(variable.first); d != std::string::npos)
        uses_coordinate[d] = true;
    }
    for (const char *sign :
         {"<", ">", "=", "?", "&", "|", "if(", "sign(", "rint(", "floor(", "ceil("})
      may_jump = may_jump || (depends_on_position && text.find(sign) != std::string::npos);
    has_long_flanks = !depends_on_position || (!may_jump && has_only_slow_functions(text));
  }
};

Expression::Expression(const std::string &text, const std::string &origin, const Place place)
    : implementation(std::make_shared<Implementation>())
{
  implementation->origin = origin;
  const std::string normal = normalise(text);
  std::string flaw = find_flaw(normal);
  try
  {
    if (flaw.empty())
      implementation->parse(normal, place);
  }
  catch (const mu::ParserError &error)
  {
    flaw = error.GetMsg();
    if (error.GetCode() == mu::ecUNASSIGNABLE_TOKEN)
      flaw = in_quotes(trim(error.GetToken())) + " is not known. The variables are x, y, z" +
             (place == Place::boundary ? ", nx, ny, nz, theta" : "") +
             " and f, and values take no unit.";
  }
  if (!flaw.empty())
    throw InputError(origin + ": cannot read the expression " + in_quotes(text) + ": " + flaw);
}

double Expression::operator()(const Point &position, const double frequency, const Point &normal,
                              const double azimuth) const
{
  Implementation &state = *implementation;
  if (state.depends_on_position || frequency != state.frequency)
  {
    state.position = position;
    state.normal = normal;
    state.azimuth = azimuth;
    state.frequency = frequency;
    state.value = state.parser.Eval();
  }
  if (!std::isfinite(state.value))
    throw InputError(state.origin + ": the value is not finite at " + format_point(position) +
                     " m and " + format_number(frequency) + " Hz.");
  return state.value;
}

bool Expression::depends_on_position() const
{
  return implementation->depends_on_position;
}

bool Expression::uses_coordinates() const
{
  return uses_coordinate(0) || uses_coordinate(1) || uses_coordinate(2);
}

bool Expression::uses_frequency() const
{
  return implementation->uses_frequency;
}

bool Expression::uses_azimuth() const
{
  return implementation->uses_azimuth;
}

bool Expression::uses_coordinate(const unsigned int coordinate) const
{
  return implementation->uses_coordinate.at(coordinate);
}

bool Expression::has_long_flanks() const
{
  return implementation->has_long_flanks;
}

bool Expression::may_jump() const
{
  return implementation->may_jump;
}
} // namespace amphase
