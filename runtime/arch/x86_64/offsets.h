/* What the services know of the runtime's data.  boundary.c checks it.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_OFFSETS_H
#define PTSAN_OFFSETS_H

/* Offsets in ptsan_zones, struct ptsan_zone and union ptsan_header.  */
#define ZONES_TABLE 0
#define ZONES_START 8
#define ZONES_EXTENT 16
#define ZONES_SHIFT 24
#define ZONE_BASE 0
#define ZONE_RECIPROCAL 8
#define ZONE_USED 16
#define ZONE_STRIDE 24
#define ZONE_SHIFT 6
#define HEADER_SIZE 2
#define HEADER_LIVE 7

/* Of struct ptsan_owner.  */
#define OWNER_OBJECT 0
#define OWNER_NEXT 8
#define OWNER_BUSY 12

/* Of ptsan_recent.  */
#define RECENT_IDS 8
#define RECENT_NEXT 16

#define HEAP_INTERPOSED 4
#define CALLEE_UNCHECKED 2

#endif /* PTSAN_OFFSETS_H */
