"""One API in three ways: as plain views, and as REST framework views with a session or tokens."""

import json
from datetime import timedelta

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.decorators import login_required, permission_required
from django.contrib.auth.models import Group, User
from django.contrib.auth.views import LoginView, logout_then_login
from django.contrib.sessions.models import Session
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import path, re_path
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt, ensure_csrf_cookie
from django.views.static import serve
from rest_framework.decorators import api_view, permission_classes
from rest_framework.permissions import BasePermission, IsAuthenticated
from rest_framework.response import Response
from rest_framework_simplejwt import views as tokens
from token_clock import TokenClock

ADMINISTER = "auth.change_user"


def describe(user):
    return {"username": user.username, "groups": [group.name for group in user.groups.all()]}


def handle_note(request, body):
    if request.method != "GET":
        note = {"user": request.user.username, "text": body["text"]}
        with open(settings.DATA / "notes.jsonl", "a") as notes:
            notes.write(json.dumps(note) + "\n")
    return {"owner": request.user.username}


class MayAdminister(BasePermission):
    def has_permission(self, request, view):
        return request.user.has_perm(ADMINISTER)


def rest(view, permission=IsAuthenticated, methods=("GET", "POST", "PUT")):
    return api_view(methods)(permission_classes([permission])(view))


def rest_login(request):
    user = auth.authenticate(request, **json.loads(request.body))
    if user is None:
        return JsonResponse({"detail": "Wrong password."}, status=400)
    auth.login(request, user)
    return HttpResponse(status=204)


def rest_logout(request):
    auth.logout(request)
    return Response(status=204)


def rest_notes(request):
    return Response(handle_note(request, request.data))


def notes(request):
    return JsonResponse(handle_note(request, json.loads(request.body or "{}")))


def save_and_redirect(request):
    notes(request)
    return redirect(request.GET["to"])


@ensure_csrf_cookie
def app(request, file):
    return serve(request, file if file.endswith(".js") else "index.html", settings.APP)


@csrf_exempt
def expire(request):
    Session.objects.update(expire_date=timezone.now())
    return HttpResponse(status=204)


@csrf_exempt
def pass_hours(request):
    TokenClock.ahead += timedelta(hours=json.loads(request.body))
    return HttpResponse(status=204)


@csrf_exempt
def set_admins(request):
    admins = User.objects.filter(username__in=json.loads(request.body))
    Group.objects.get(name="admin").user_set.set(admins)
    return HttpResponse(status=204)


REST_NOTES = [
    path("api/me", rest(lambda request: Response(describe(request.user)))),
    path("api/notes", rest(rest_notes)),
    path("api/admin-notes", rest(rest_notes, MayAdminister)),
]
APIS = {
    "views": [
        path("api/me", login_required(lambda request: JsonResponse(describe(request.user)))),
        path("api/notes", login_required(notes)),
        path("api/admin-notes", permission_required(ADMINISTER)(notes)),
        path("api/moved", login_required(save_and_redirect)),
        path("api/receipt", login_required(lambda _: HttpResponse("<!doctype html><p>Receipt"))),
        path("api/login", rest_login),
        path("accounts/login/", LoginView.as_view()),
        path("accounts/logout/", logout_then_login),
    ],
    "rest": [
        *REST_NOTES,
        path("api/login", rest_login),
        path("api/logout", rest(rest_logout, methods=["POST"])),
    ],
    "jwt": [
        *REST_NOTES,
        path("api/token/", tokens.TokenObtainPairView.as_view()),
        path("api/token/refresh/", tokens.TokenRefreshView.as_view()),
        path("api/token/blacklist/", tokens.TokenBlacklistView.as_view()),
    ],
}

urlpatterns = [
    *APIS[settings.API],
    re_path(r"^app/(?P<file>.*)$", app),
    # For the tests, in place of waiting two weeks and of the admin site.
    path("control/expire", expire),
    path("control/pass-hours", pass_hours),
    path("control/admins", set_admins),
]
