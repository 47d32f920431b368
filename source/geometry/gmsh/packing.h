#pragma once

#include "geometry/gmsh/exchange.h"

namespace amphase
{
/// As text, which can be a program's argument.
std::string pack(const GmshRequest &request);
GmshRequest unpack_request(const std::string &text);

/// As bytes, to pass between the processes of one run.
std::string pack(const GmshReply &reply);
GmshReply unpack_reply(const std::string &bytes);
} // namespace amphase
